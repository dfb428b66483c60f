/** The tables of a model, validated and stored as tries over their arguments. */
import { EQUALITY } from '../logic/formula.ts';
import { memoize } from '../logic/memo.ts';
import type { Model, Table } from '../logic/model.ts';
import { type LogicSymbol, symbolKey } from '../logic/signature.ts';

/** Says why a model is not accepted. */
export class ModelFault extends Error {
  override readonly name = 'ModelFault';
}

/** The value for the arguments read so far, or a choice by the next one. A missing branch stands for `otherwise`. */
export type Trie<Value> = Value | Map<number, Trie<Value>> | undefined;

export interface Meaning<Value> {
  readonly listed: Trie<Value>;
  readonly otherwise: Value;
}

export interface Tables {
  /** By `symbolKey`. */
  readonly functions: ReadonlyMap<string, Meaning<number>>;
  readonly predicates: ReadonlyMap<string, Meaning<boolean>>;
}

export const tablesOf: (model: Model) => Tables = memoize((model) => {
  if (!Number.isSafeInteger(model.size) || model.size < 1) throw new ModelFault('The domain needs at least one object');
  if (model.predicates.some(({ name, arity }) => name === EQUALITY && arity === 2)) {
    throw new ModelFault('Equality is identity, and cannot have a table');
  }
  const isObject = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < model.size;
  return {
    functions: meaningsOf('function', model.functions, isObject, isObject),
    predicates: meaningsOf('predicate', model.predicates, isObject, (value) => typeof value === 'boolean'),
  };
});

function meaningsOf<Value>(
  kind: LogicSymbol['kind'],
  tables: readonly Table<Value>[],
  isObject: (value: number) => boolean,
  isValue: (value: Value) => boolean,
): Map<string, Meaning<Value>> {
  const meanings = new Map<string, Meaning<Value>>();
  for (const { name, arity, entries, otherwise } of tables) {
    const fault = (problem: string): ModelFault => new ModelFault(`The ${kind} ${name}/${arity} ${problem}`);
    const key = symbolKey(kind, name, arity);
    if (meanings.has(key)) throw fault('has two tables');
    if (!isValue(otherwise)) throw fault('has a value that is out of range');
    const root = new Map<number, Trie<Value>>();
    for (const { args, value } of entries) {
      if (args.length !== arity) throw fault(`has an entry with ${args.length} arguments`);
      if (!args.every(isObject)) throw fault('has an argument outside the domain');
      if (!isValue(value)) throw fault('has a value that is out of range');
      let node = root;
      let branch = 0;
      for (const arg of args) {
        const child = node.get(branch);
        if (child instanceof Map) node = child;
        else node.set(branch, (node = new Map()));
        branch = arg;
      }
      if (node.has(branch)) throw fault('has two entries for the same arguments');
      node.set(branch, value);
    }
    meanings.set(key, { listed: root.get(0), otherwise });
  }
  return meanings;
}
