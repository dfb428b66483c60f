import type { ProofRequest, ProofResult } from '../../shared/contract/proof.ts';
import { DEFAULT_STEPS, MAX_LIMITS } from '../../shared/contract/search-limits.ts';
import { prove } from '../../shared/reasoner/prove.ts';
import type { Reading } from '../../shared/syntax/reading.ts';

/** Proves under step and memory limits alone, so that a loaded machine changes nothing. A refused proof throws. */
export function proveStrictly(request: ProofRequest, stored?: Reading): ProofResult {
  const limits = { steps: DEFAULT_STEPS[request.method ?? 'auto'], timeMs: MAX_LIMITS.timeMs, ...request.limits };
  const onKernelRejection = (reason: string): never => {
    throw new Error(reason);
  };
  return prove({ ...request, limits }, { stored, onKernelRejection });
}

/** What must repeat from run to run. */
export function withoutTime({ stats, ...result }: ProofResult) {
  return { ...result, steps: stats.steps };
}
