/** Finite structures. The objects are the numbers 0 to `size - 1`, and equality is identity. */

/** The meaning of one symbol: the listed entries, and `otherwise` for every other tuple of arguments. */
export interface Table<Value> {
  readonly name: string;
  readonly arity: number;
  readonly entries: readonly { readonly args: readonly number[]; readonly value: Value }[];
  readonly otherwise: Value;
}

export interface Model {
  readonly size: number;
  /** Constants are the functions of arity 0. */
  readonly functions: readonly Table<number>[];
  readonly predicates: readonly Table<boolean>[];
}
