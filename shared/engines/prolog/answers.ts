/** The values of a query's variables, as text. */
import type { Bindings } from '../../contract/notation.ts';
import { pendingDisequalities } from './machine/disequalities.ts';
import type { Machine } from './machine/machine.ts';
import { type Cell, isVariable } from './terms/cell.ts';
import { isCyclic } from './terms/traversal.ts';

/** The priority of the right side of `X = Value`, but for commas, which need brackets there too. */
const VALUE_PRIORITY = 999;

/** Writes terms, calling an unbound variable by the first name in `names` that it has, or else `_1`, `_2` and so on. */
export function namingWriter(machine: Machine, names: ReadonlyMap<Cell, string> = new Map()): (term: Cell) => string {
  const anonymous = new Map<Cell, string>();
  return (term) => {
    let isRoot = true;
    const nameOf = (cell: Cell): string | undefined => {
      // A cyclic value is named inside itself, as in `X = f(X)`.
      const isSpelledOut = isRoot && !isVariable(cell);
      isRoot = false;
      if (isSpelledOut) return undefined;
      if (isVariable(cell) && !names.has(cell) && !anonymous.has(cell)) anonymous.set(cell, `_${anonymous.size + 1}`);
      return names.get(cell) ?? anonymous.get(cell);
    };
    return machine.text(term, { nameOf, priority: VALUE_PRIORITY });
  };
}

/** A variable that is still free is left out. `constraints` are the `dif/2` goals that the answer depends on. */
export function describeAnswer(
  machine: Machine,
  variables: readonly string[],
  values: readonly Cell[],
): { bindings: Bindings; constraints: string[] } {
  const { heap } = machine;
  const names = new Map<Cell, string>();
  values.forEach((value, i) => {
    if (!names.has(value) && (isVariable(value) || isCyclic(heap, value))) names.set(value, variables[i]);
  });
  const write = namingWriter(machine, names);
  const bound = values.flatMap((value, i) => {
    return isVariable(value) && names.get(value) === variables[i] ? [] : [[variables[i], write(value)] as const];
  });
  return { bindings: Object.fromEntries(bound), constraints: pendingDisequalities(heap).map(write) };
}
