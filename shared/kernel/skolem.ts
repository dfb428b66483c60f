/**
 * Skolemization of a formula in negation normal form.
 *
 *     … ∃y φ …
 *     ────────────────   f is new, and x̄ are variables in scope that include all those that ∃y φ depends on
 *     … φ{y/f(x̄)} …
 *
 * Every model of the parent becomes a model of the conclusion when f picks a witness.
 */
import { childrenOf, type Formula, freeVariables } from '../logic/formula.ts';
import { sameTerm, type Term, variable, variablesOf } from '../logic/term.ts';
import { demand } from './rejection.ts';

const MISMATCH = 'it is not its parent with Skolem terms for the existential variables';

/** Gives the name of each Skolem function, once per quantifier, for the caller to check that it is new. */
export function checkSkolemization(parent: Formula, conclusion: Formula): string[] {
  const introduced: string[] = [];
  const universal = new Set<string>();
  /** Every variable in scope. An existential one takes its term from its first occurrence in the conclusion. */
  const values = new Map<string, Term | undefined>();

  const compareTerms = (sources: readonly Term[], targets: readonly Term[]): void => {
    demand(sources.length === targets.length, MISMATCH);
    sources.forEach((source, i) => {
      const target = targets[i];
      if (source.kind === 'application') {
        demand(target.kind === 'application' && target.name === source.name, MISMATCH);
        compareTerms(source.args, target.args);
      } else {
        demand(values.has(source.name) && sameTerm(values.get(source.name) ?? target, target), MISMATCH);
        values.set(source.name, target);
      }
    });
  };

  const checkWitness = (witness: Term, quantified: Formula): void => {
    demand(
      witness.kind === 'application' && witness.args.every((arg) => arg.kind === 'variable' && universal.has(arg.name)),
      'a Skolem term is a new function of universal variables in scope',
    );
    const given = variablesOf(witness.args);
    const needed = variablesOf([...freeVariables(quantified)].map((name) => values.get(name) ?? variable(name)));
    for (const name of needed) demand(given.has(name), `the Skolem term ${witness.name} lacks the argument ${name}`);
    introduced.push(witness.name);
  };

  const compare = (source: Formula, target: Formula): void => {
    if (source.kind === 'forall' || source.kind === 'exists') {
      demand(!values.has(source.variable), 'a variable is bound twice');
      if (source.kind === 'forall') {
        demand(target.kind === 'forall' && target.variable === source.variable, MISMATCH);
        values.set(source.variable, variable(source.variable));
        universal.add(source.variable);
        compare(source.body, target.body);
        universal.delete(source.variable);
      } else {
        values.set(source.variable, undefined);
        compare(source.body, target);
        const witness = values.get(source.variable);
        if (witness) checkWitness(witness, source);
      }
      values.delete(source.variable);
    } else if (source.kind === 'atom') {
      demand(target.kind === 'atom' && target.name === source.name, MISMATCH);
      compareTerms(source.args, target.args);
    } else if (source.kind === 'truth') {
      demand(target.kind === 'truth' && target.value === source.value, MISMATCH);
    } else {
      const isNormal = source.kind === 'not' ? source.body.kind === 'atom' : 'operands' in source;
      demand(isNormal, 'its parent is not in negation normal form');
      const [sources, targets] = [childrenOf(source), childrenOf(target)];
      demand(target.kind === source.kind && sources.length === targets.length, MISMATCH);
      sources.forEach((child, i) => compare(child, targets[i]));
    }
  };

  compare(parent, conclusion);
  return introduced;
}
