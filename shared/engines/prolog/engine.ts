/** Method `prolog`: loads a program, runs its directives and enumerates the answers of a query. */
import type { ProofResult } from '../../contract/proof.ts';
import type { PrologQuery } from '../../syntax/prolog/ast.ts';
import type { Reading } from '../../syntax/reading.ts';
import type { Meter, Search } from '../engine.ts';

export interface PrologTask {
  readonly kb: Reading;
  readonly query: PrologQuery;
  readonly maxAnswers: number;
  readonly trace: boolean;
  readonly occursCheck: boolean;
}

export type PrologOutcome = Pick<ProofResult, 'answers' | 'answersComplete' | 'error'> & {
  readonly verdict: 'yes' | 'no' | 'error';
};

export function startProlog(_task: PrologTask, _meter: Meter): Search<PrologOutcome> {
  throw new Error('The Prolog machine is not available yet');
}
