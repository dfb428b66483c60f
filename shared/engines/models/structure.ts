/** Reads a model out of the cells. A sort that is smaller than the domain is padded with copies of its last object. */
import type { Model } from '../../logic/model.ts';
import { type Cells, VALUE } from './cells.ts';
import type { FlatSymbol } from './flat.ts';
import { modelOf } from './signature.ts';
import type { Theory } from './theory.ts';

/** Copies multiply the entries of a symbol with many arguments; past this many there is no model to show. */
const MAX_ENTRIES = 1_000_000;

export function readStructure(theory: Theory, cells: Cells): Model | undefined {
  const size = cells.sizes.reduce((a, b) => Math.max(a, b), 1);
  let room = MAX_ENTRIES;

  const entriesOf = <Value>(
    symbol: FlatSymbol,
    valueOf: (leaf: number) => Value,
  ): { args: number[]; value: Value }[] => {
    const entries: { args: number[]; value: Value }[] = [];
    cells.forEach(symbol, (original, leaf) => {
      const value = valueOf(leaf);
      if (!value) return;
      const args = original.slice();
      const copy = (place: number): void => {
        if (place === args.length) {
          entries.push({ args: args.slice(), value });
          room--;
          return;
        }
        const end = original[place] === cells.sizes[symbol.sorts[place]] - 1 ? size : original[place] + 1;
        for (args[place] = original[place]; args[place] < end && room >= 0; args[place]++) copy(place + 1);
      };
      copy(0);
    });
    return entries;
  };

  const values = new Map<string, { args: number[]; value: number }[]>();
  const truths = new Map<string, { args: number[]; value: boolean }[]>();
  const valueAt = (leaf: number): number => cells.pool[leaf + VALUE];
  const truthAt = (leaf: number): boolean => cells.isTrue(leaf);
  for (const [key, symbol] of theory.shown) {
    if (symbol.isFunction) values.set(key, entriesOf(symbol, valueAt));
    else truths.set(key, entriesOf(symbol, truthAt));
  }
  return room < 0 ? undefined : modelOf(theory.signature, size, values, truths);
}
