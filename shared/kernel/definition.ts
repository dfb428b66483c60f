/** Definitions, which give a subformula a name so that its clauses are not multiplied out. */
import { type Atom, type Formula, freeVariables, isEquation } from '../logic/formula.ts';
import { forEachSymbol } from '../logic/signature.ts';
import { demand } from './rejection.ts';

export interface Definition {
  readonly head: Atom;
  readonly body: Formula;
}

/**
 *     ────────────────   D is new, and x̄ are distinct variables that include those free in φ
 *     ∀x̄ (D(x̄) ↔ φ)
 *
 * Every model of the earlier steps becomes a model of this one when D is read as φ. The caller checks that D is new.
 */
export function asDefinition(formula: Formula): Definition {
  const bound: string[] = [];
  let matrix = formula;
  for (; matrix.kind === 'forall'; matrix = matrix.body) bound.push(matrix.variable);
  demand(
    matrix.kind === 'iff' && matrix.left.kind === 'atom' && !isEquation(matrix.left),
    'a definition has the form ∀x (D(x) ↔ φ)',
  );
  const { left: head, right: body } = matrix;
  demand(
    new Set(bound).size === bound.length &&
      head.args.length === bound.length &&
      head.args.every((arg, i) => arg.kind === 'variable' && arg.name === bound[i]),
    'the arguments of a defined predicate must be its distinct variables',
  );
  demand(
    [...freeVariables(body)].every((name) => bound.includes(name)),
    'a defined predicate must take every variable of its formula',
  );
  forEachSymbol(body, (_kind, name) => demand(name !== head.name, 'a definition must not be circular'));
  return { head, body };
}
