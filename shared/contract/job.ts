/** Every submission is a job with one life cycle. */
import { z } from 'zod';
import { BatchSummary } from './batch.ts';
import { GradingSummary } from './grading.ts';
import { ProblemDetails } from './problem-details.ts';
import { ProofResult } from './proof.ts';

export const JOB_KINDS = ['proof', 'batch', 'grading'] as const;
export type JobKind = (typeof JOB_KINDS)[number];

export const JOB_STATES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type JobState = (typeof JOB_STATES)[number];

export function hasEnded(state: JobState): boolean {
  return state !== 'queued' && state !== 'running';
}

export const CallbackUrl = z
  .url({ protocol: /^https?$/ })
  .max(2000)
  .describe('Gets one signed POST when the job ends. Its host must be one that the operator lists');

export const Delivery = z
  .object({
    state: z.enum(['pending', 'delivered', 'failed']),
    attempts: z.int(),
    lastError: z.string().optional(),
  })
  .meta({ id: 'Delivery' });
export type Delivery = z.infer<typeof Delivery>;

export const Job = z
  .object({
    id: z.string(),
    kind: z.enum(JOB_KINDS),
    title: z.string().optional().describe("A grading's: that of its assignment"),
    state: z.enum(JOB_STATES),
    progress: z.object({
      done: z.int(),
      total: z.int().describe('Problems, or different answers to grade'),
      steps: z.int().optional().describe('Of a proof that is running'),
    }),
    createdAt: z.iso.datetime(),
    startedAt: z.iso.datetime().optional(),
    endedAt: z.iso.datetime().optional(),
    callback: z.object({ url: z.string(), ...Delivery.shape }).optional(),
    result: z.union([ProofResult, BatchSummary, GradingSummary]).optional().describe('With `done`. Lists leave it out'),
    error: ProblemDetails.optional().describe('With `failed`'),
  })
  .meta({ id: 'Job' });

/** A job, whose kind says what `Result` is: a `ProofResult`, a `BatchSummary` or a `GradingSummary`. */
export type Job<Result = unknown> = Omit<z.infer<typeof Job>, 'result'> & { result?: Result };

/** Part of a list. `next` is the cursor of the following page, and null on the last. */
export interface Page<Item> {
  readonly items: Item[];
  readonly next: string | null;
}
