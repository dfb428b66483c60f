/** What each rule of the kernel is called in front of a reader. */
import type { ProofStep } from '../contract/proof-evidence.ts';

export const RULE_TITLES: Readonly<Record<ProofStep['rule'], string>> = {
  premise: 'premise',
  'negated-query': 'negated query',
  define: 'definition',
  nnf: 'negation normal form',
  miniscope: 'quantifiers moved inwards',
  skolemize: 'Skolemization',
  clausify: 'clause',
  resolve: 'resolution',
  factor: 'factoring',
  instantiate: 'instantiation',
  'modus-ponens': 'modus ponens',
  propagate: 'unit propagation',
  paramodulate: 'paramodulation',
  reflexivity: 'equality resolution',
  tautology: 'tautology',
};
