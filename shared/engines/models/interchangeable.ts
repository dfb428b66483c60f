/**
 * Variables that a clause treats alike, as "at most three" treats its four. Swapping their values gives the same
 * instance, so it is enough to try them in ascending order, which for n such variables saves a factor of up to n!.
 */
import type { FlatClause, FlatLiteral } from './flat.ts';

/** Comparing is cubic in the size of the clause. */
const MAX_LITERALS = 300;

function keyOf({ positive, symbol }: FlatLiteral, args: number[]): string {
  return `${positive}${symbol?.id}:${(symbol ? args : args.sort((a, b) => a - b)).join()}`;
}

/** Tells of two variables whether swapping them leaves the clause as it is. */
export function interchangeability({ literals, sorts }: FlatClause): (one: number, other: number) => boolean {
  if (sorts.length < 3 || literals.length > MAX_LITERALS) return () => false;
  // Most pairs differ in a sum over the places where they stand, and need no comparison.
  const sums = sorts.map(() => 0);
  for (const { positive, symbol, args } of literals) {
    args.forEach((arg, place) => (sums[arg] += (symbol ? (symbol.id + 2) * (place + 3) ** 2 : 1) * (positive ? 7 : 1)));
  }
  let keys: Set<string> | undefined;
  return (one, other) => {
    if (sums[one] !== sums[other] || sorts[one] !== sorts[other]) return false;
    const known = (keys ??= new Set(literals.map((literal) => keyOf(literal, [...literal.args]))));
    const swap = (arg: number): number => (arg === one ? other : arg === other ? one : arg);
    return literals.every((literal) => known.has(keyOf(literal, literal.args.map(swap))));
  };
}
