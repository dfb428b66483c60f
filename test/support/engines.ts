/** Runs one engine by itself. Evidence that the kernel refuses fails the test. */
import type { Engine } from '../../shared/engines/engine.ts';
import type { Problem } from '../../shared/logic/problem.ts';
import { decideWith } from '../../shared/reasoner/decide.ts';

export function outcomeOf(
  engine: Engine,
  problem: Problem,
  { steps = 2_000_000, memoryMb = 512, maxAnswers = 1 } = {},
) {
  const onKernelRejection = (reason: string) => {
    throw new Error(reason);
  };
  return decideWith(
    engine,
    { problem, maxAnswers, trace: false },
    { steps, memoryMb, timeMs: Infinity },
    { onKernelRejection },
  );
}
