/** Many proofs as one job. */
import { z } from 'zod';
import { ProblemDetails } from './problem-details.ts';
import { ProofRequest, ProofResult } from './proof.ts';
import { MAX_BATCH_PROBLEMS } from './service-limits.ts';

export const ProblemId = z.union([z.string().max(200), z.number()]);
export type ProblemId = z.infer<typeof ProblemId>;

export const BatchProblem = z
  .strictObject({
    id: ProblemId.optional().describe('Returned with its item. By default its position, counted from 0'),
    ...ProofRequest.shape,
  })
  .meta({
    id: 'BatchProblem',
    description: "Each field replaces the batch's, except that `limits`, `notation` and `includes` merge with it",
  });
export type BatchProblem = z.infer<typeof BatchProblem>;

export const BatchRequest = z
  .strictObject({ ...ProofRequest.shape, problems: z.array(BatchProblem).min(1).max(MAX_BATCH_PROBLEMS) })
  .meta({ id: 'BatchRequest' });
export type BatchRequest = z.infer<typeof BatchRequest>;

export const BatchItem = z
  .object({ id: ProblemId, result: ProofResult.optional(), error: ProblemDetails.optional() })
  .meta({ id: 'BatchItem', description: 'Holds either `result` or `error`' });
export type BatchItem = z.infer<typeof BatchItem>;

export const BatchSummary = z
  .object({
    problems: z.int(),
    errors: z.int(),
    verdicts: z.record(z.string(), z.int()).describe('Verdict → the number of problems that have it'),
  })
  .meta({ id: 'BatchSummary' });
export type BatchSummary = z.infer<typeof BatchSummary>;
