/** A request to check evidence by the kernel alone. */
import { z } from 'zod';
import { Evidence, ProofRequest } from './proof.ts';

export const VerifyRequest = ProofRequest.pick({ kb: true, query: true, notation: true, includes: true })
  .extend({
    evidence: Evidence,
    negated: z.boolean().optional().describe("Check against the negated query, as for a result's `negationEvidence`"),
  })
  .meta({ id: 'VerifyRequest' });
export type VerifyRequest = z.infer<typeof VerifyRequest>;

export const VerifyResponse = z
  .object({ valid: z.boolean(), reason: z.string().optional() })
  .meta({ id: 'VerifyResponse' });
export type VerifyResponse = z.infer<typeof VerifyResponse>;
