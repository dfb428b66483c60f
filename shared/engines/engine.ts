/**
 * The interface of every method. A search is resumable and counts its own steps and memory, so that limits, progress,
 * cancellation and the portfolio are written once, above the engines. An engine never reads a clock.
 */
import type { ProofResult } from '../contract/proof.ts';
import type { Model } from '../logic/model.ts';
import type { Problem } from '../logic/problem.ts';
import type { Proof } from '../logic/proof.ts';
import type { ReadQuery, Reading } from '../syntax/reading.ts';

export interface Task {
  readonly problem: Problem;
  readonly maxAnswers: number;
  readonly trace: boolean;
  /** The input as read: for places in errors, and for methods that need more than the first-order reading. */
  readonly source?: { readonly kb: Reading; readonly query?: ReadQuery };
}

/** What a search claims. The kernel checks proofs and models before they become verdicts. */
export type Decision =
  | { readonly kind: 'proof'; readonly proof: Proof; readonly answersComplete: boolean }
  | { readonly kind: 'model'; readonly model: Model }
  /** A complete method ran out of inferences. */
  | { readonly kind: 'saturation' }
  /** The method has nothing more to try, which settles nothing. */
  | { readonly kind: 'incomplete' };

/** The part of a result that a method fills in itself. */
export type Working = Partial<Pick<ProofResult, 'trace' | 'facts' | 'factCount' | 'output' | 'warnings'>>;

/**
 * The account of one search. The search adds to `steps`, yields soon after `due` turns true, and keeps `bytes` near the
 * memory it holds. Searches that a portfolio interleaves count a step for about a microsecond of work. Work that is
 * memoized on the premises is never counted, so that a cache cannot change a result.
 */
export class Meter {
  steps = 0;
  bytes = 0;
  pauseAt = 0;
  /** The search is stopped at its next pause once `bytes` exceeds this. */
  byteLimit = Infinity;

  get due(): boolean {
    return this.steps >= this.pauseAt;
  }
}

/** A computation that pauses at each `yield`. */
export type Resumable<Outcome> = Generator<void, Outcome, void>;

export interface Search<Outcome = Decision> {
  readonly run: Resumable<Outcome>;
  /** The best outcome so far, for a search that a limit ends: a proof of the answers it has found. */
  readonly soFar?: () => Outcome | undefined;
  /** Called once, after the search has ended or been stopped. */
  readonly working?: () => Working;
}

export interface Engine {
  /** Throws an `InputError` if the method does not apply. The API calls it before it accepts a job. */
  readonly admit?: (task: Task) => void;
  readonly start: (task: Task, meter: Meter) => Search;
}
