/** What the finder works out about a problem once, for all sizes. */
import { clausesOf } from '../../clausify/clausify.ts';
import type { Problem } from '../../logic/problem.ts';
import { type LogicSymbol, symbolKey } from '../../logic/signature.ts';
import type { Meter, Resumable } from '../engine.ts';
import { K } from './attempt.ts';
import type { FlatSymbol, FlatTheory } from './flat.ts';
import { flatten } from './flatten.ts';
import { symbolsOf, withClosedQuery } from './signature.ts';
import { type Sort, inferSorts } from './sorts.ts';
import { Splitter } from './split.ts';
import { type ConstantOrder, orderConstants } from './symmetry.ts';

export interface Theory extends FlatTheory {
  readonly sorts: readonly Sort[];
  /** By sort. */
  readonly orders: readonly ConstantOrder[];
  readonly splitter: Splitter;
  /** The user's symbols, and those of them that occur in the clauses, both by `symbolKey`. */
  readonly signature: ReadonlyMap<string, LogicSymbol>;
  readonly shown: ReadonlyMap<string, FlatSymbol>;
}

export function* theoryOf(problem: Problem, meter: Meter): Resumable<Theory> {
  const { premises, query } = clausesOf(withClosedQuery(problem), K.style);
  const flat = yield* flatten(
    [...premises, ...query].map((input) => input.clause),
    meter,
  );
  const sorts = yield* inferSorts(flat, meter);
  const signature = symbolsOf(problem);
  const shown = new Map<string, FlatSymbol>();
  for (const symbol of flat.symbols) {
    if (symbol.name === undefined) continue;
    const key = symbolKey(symbol.isFunction ? 'function' : 'predicate', symbol.name, symbol.arity);
    if (signature.has(key)) shown.set(key, symbol);
  }
  meter.steps += flat.symbols.length + flat.clauses.length;
  return { ...flat, sorts, orders: orderConstants(flat, sorts), splitter: new Splitter(flat), signature, shown };
}
