/** Reads a request for a proof, so that whatever is wrong with it is refused before it becomes a job. */
import { resolveLimits } from '../../shared/contract/search-limits.ts';
import { ProofSubmission } from '../../shared/contract/submissions.ts';
import { validate } from '../../shared/contract/validate.ts';
import { PARTS } from '../../shared/jobs/records.ts';
import type { Draft } from '../../shared/jobs/submit.ts';
import { admit } from '../../shared/reasoner/prove.ts';
import { namedKb } from './kbs.ts';
import { type DeskContext, jsonIn, type Upload } from './upload.ts';

export async function draftProof({ tenant, bytes }: Upload, context: DeskContext): Promise<Draft> {
  const { callbackUrl, ...request } = validate(ProofSubmission, jsonIn(bytes));
  const kb = await namedKb(request.kbId, tenant, bytes.length, context);
  if (kb.fits) admit(request, await kb.read());
  const { timeMs, memoryMb } = resolveLimits('auto', request.limits);
  const size = { total: 1, chunkSize: 1, weight: 1, bytes: bytes.length + kb.bytes };
  return {
    work: { kind: 'proof', ...size, timeMs, memoryMb, kbIds: kb.ids, callbackUrl },
    parts: { [PARTS.request]: JSON.stringify(request) },
  };
}
