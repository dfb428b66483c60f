/**
 * Flat clauses: every literal is `P(x₁, …, xₙ)`, `f(x₁, …, xₙ) = y` or `x = y`, or the negation of one. Over a finite
 * domain, each instance of such a literal is a propositional variable or a known truth value.
 */

export interface FlatSymbol {
  /** Its index among the symbols of the theory. */
  readonly id: number;
  readonly isFunction: boolean;
  /** Its `symbolKey`; absent for a symbol that the finder introduces. */
  readonly key?: string;
  readonly arity: number;
  /** The sort of each argument, then of a function's value. Sort inference fills it in. */
  readonly sorts: number[];
  /** A function that is applied to variables, and so may generate any number of objects. */
  generates: boolean;
}

export interface FlatLiteral {
  readonly positive: boolean;
  /** Absent for an equation between two variables. */
  readonly symbol: FlatSymbol | undefined;
  /** Variables, counted from 0 in each clause: the arguments, then a function's value. */
  readonly args: readonly number[];
}

export interface FlatClause {
  readonly literals: readonly FlatLiteral[];
  /** The sort of each variable. Sort inference fills it in. */
  readonly sorts: number[];
}

export interface FlatTheory {
  readonly symbols: FlatSymbol[];
  readonly clauses: FlatClause[];
}

export function addSymbol(theory: FlatTheory, isFunction: boolean, arity: number, key?: string): FlatSymbol {
  const symbol = { id: theory.symbols.length, isFunction, key, arity, sorts: [], generates: false };
  theory.symbols.push(symbol);
  return symbol;
}

/** The variable `y` of a literal `f(…) ≠ y`, which stands for that term in the rest of the clause; otherwise -1. */
export function definedVariable({ positive, symbol, args }: FlatLiteral): number {
  return !positive && symbol?.isFunction ? args[symbol.arity] : -1;
}
