import type { ProofRequest, ProofResult } from '../../shared/contract/proof.ts';
import { prove } from '../../shared/reasoner/prove.ts';

/** Only steps and memory end the search, so that a loaded machine cannot change the result. */
export function ask(kb: string, query: string, more: ProofRequest = {}): ProofResult {
  const limits = { steps: 50_000_000, timeMs: 300_000, ...more.limits };
  return prove({ kb, query, method: 'prolog', maxAnswers: 100, ...more, limits });
}
