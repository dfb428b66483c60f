/** The symbols that formulas use. */
import { type Formula, forEachAtom, isEquation } from './formula.ts';
import type { Term } from './term.ts';

export interface LogicSymbol {
  readonly kind: 'predicate' | 'function';
  readonly name: string;
  readonly arity: number;
}

export function symbolKey(kind: LogicSymbol['kind'], name: string, arity: number): string {
  return `${kind === 'predicate' ? 'p' : 'f'}${arity}/${name}`;
}

/** Visits every occurrence of a symbol other than equality. */
export function forEachSymbol(
  formula: Formula,
  visit: (kind: LogicSymbol['kind'], name: string, arity: number) => void,
): void {
  const inTerm = (term: Term): void => {
    if (term.kind === 'variable') return;
    visit('function', term.name, term.args.length);
    term.args.forEach(inTerm);
  };
  forEachAtom(formula, (found) => {
    if (!isEquation(found)) visit('predicate', found.name, found.args.length);
    found.args.forEach(inTerm);
  });
}

export interface Signature {
  /** By `symbolKey`, in order of first occurrence. */
  readonly symbols: ReadonlyMap<string, LogicSymbol>;
  readonly names: ReadonlySet<string>;
}

export function signatureOf(formulas: Iterable<Formula>): Signature {
  const symbols = new Map<string, LogicSymbol>();
  const names = new Set<string>();
  for (const formula of formulas) {
    forEachSymbol(formula, (kind, name, arity) => {
      const key = symbolKey(kind, name, arity);
      if (symbols.has(key)) return;
      symbols.set(key, { kind, name, arity });
      names.add(name);
    });
  }
  return { symbols, names };
}
