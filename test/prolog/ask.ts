import type { ProofRequest } from '../../shared/contract/proof.ts';
import { proveStrictly } from '../support/prove.ts';

export function ask(kb: string, query: string, more: ProofRequest = {}) {
  return proveStrictly({ kb, query, method: 'prolog', maxAnswers: 100, ...more });
}
