/** The symbols that a model of a problem interprets. */
import type { Model, Table } from '../../logic/model.ts';
import { type Problem, closedQuery, premiseSignature } from '../../logic/problem.ts';
import { type LogicSymbol, signatureOf } from '../../logic/signature.ts';

type Entries<Value> = Table<Value>['entries'];

/** The problem with no answers asked for: its clauses have a model exactly when the query is not entailed. */
export function withClosedQuery({ premises, query }: Problem): Problem {
  return { premises, query: query && { formula: closedQuery(query), variables: [] } };
}

/** The user's symbols, by `symbolKey`. */
export function symbolsOf({ premises, query }: Problem): ReadonlyMap<string, LogicSymbol> {
  const known = premiseSignature(premises).symbols;
  return query ? new Map([...known, ...signatureOf([query.formula]).symbols]) : known;
}

/** A model of exactly these symbols. Where no entry is given, a function is 0 and a predicate is false. */
export function modelOf(
  symbols: ReadonlyMap<string, LogicSymbol>,
  size: number,
  values: ReadonlyMap<string, Entries<number>>,
  truths: ReadonlyMap<string, Entries<boolean>>,
): Model {
  const functions: Table<number>[] = [];
  const predicates: Table<boolean>[] = [];
  for (const [key, { kind, name, arity }] of symbols) {
    if (kind === 'predicate') predicates.push({ name, arity, entries: truths.get(key) ?? [], otherwise: false });
    else if (arity > 0) functions.push({ name, arity, entries: values.get(key) ?? [], otherwise: 0 });
    else {
      const value = values.get(key)?.at(0)?.value ?? 0;
      functions.push({ name, arity, entries: [{ args: [], value }], otherwise: value });
    }
  }
  return { size, functions, predicates };
}
