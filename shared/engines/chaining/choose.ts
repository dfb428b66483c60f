/** Picks the chaining method for the portfolio. */
import type { Engine, Task } from '../engine.ts';
import { backwardEngine } from './backward.ts';
import { HornProblem } from './definite.ts';
import { forwardEngine } from './forward.ts';

/**
 * The engine that suits a definite problem, or undefined where chaining is not complete. Backward chaining touches only
 * what bears on the query, so it is the choice unless its goals can grow without end while the facts cannot.
 */
export function chainingEngineFor(task: Task): Engine | undefined {
  const horn = new HornProblem(task.problem);
  if (!horn.isDefinite || !horn.isComplete) return undefined;
  return horn.hasGoal && horn.kb.bodiesGrow && !horn.kb.headsGrow ? forwardEngine : backwardEngine;
}
