/** A result's verdict in a sentence. */
import type { ProofResult } from '../contract/proof.ts';

const VERDICTS: Readonly<Record<Exclude<ProofResult['verdict'], 'unknown'>, string>> = {
  entailed: 'Entailed: the query follows from the knowledge base.',
  'not-entailed': 'Not entailed: the query does not follow from the knowledge base.',
  consistent: 'Consistent: the sentences can all be true together.',
  inconsistent: 'Inconsistent: the sentences contradict each other.',
  yes: 'Yes: the goal succeeds.',
  no: 'No: the goal fails.',
  error: 'Error: the goal raised an exception.',
};

const STOPS: Readonly<Record<NonNullable<ProofResult['stoppedBy']>, string>> = {
  steps: 'the search reached its step limit',
  time: 'the search reached its time limit',
  memory: 'the search reached its memory limit',
  incomplete: 'the method cannot settle this question',
};

export function describeVerdict({ verdict, stoppedBy = 'incomplete' }: ProofResult): string {
  return verdict === 'unknown' ? `Unknown: ${STOPS[stoppedBy]}.` : VERDICTS[verdict];
}
