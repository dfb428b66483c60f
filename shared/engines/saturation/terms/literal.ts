/** A literal is a number: twice its atom, plus one if it is negative. So `literal ^ 1` is its complement. */

export function literalOf(atom: number, negative: boolean): number {
  return (atom << 1) | (negative ? 1 : 0);
}

export function atomOf(literal: number): number {
  return literal >> 1;
}

export function isNegative(literal: number): boolean {
  return (literal & 1) === 1;
}

/** The literal with the same sign and another atom. */
export function withAtom(literal: number, atom: number): number {
  return (atom << 1) | (literal & 1);
}
