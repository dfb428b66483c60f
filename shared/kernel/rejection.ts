/** Ends the check of a proof, with the reason. */
export class Rejection extends Error {}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Rejection(reason);
}
