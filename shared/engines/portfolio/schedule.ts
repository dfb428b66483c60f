/** Which strategies run on a problem of a given shape, and their shares of the steps. */
import { type Strategy, TEXTBOOK } from '../saturation/strategy.ts';
import type { Preparation } from './inputs.ts';
import type { Relevance } from './relevance.ts';
import type { Shape } from './shape.ts';

export interface Slot extends Preparation {
  readonly strategy: Strategy;
  readonly share: number;
}

export interface Schedule {
  readonly chaining: number;
  readonly models: number;
  readonly textbook: number;
  readonly textbookRelevance?: Relevance;
  readonly slots: readonly Slot[];
}

const NEAR: Relevance = { tolerance: 1.5, limit: 300 };

export function scheduleFor(shape: Shape): Schedule {
  const splitting: Strategy = { ...TEXTBOOK, selection: 'best', quality: 'large', splits: 'kept' };
  return {
    chaining: shape.hasFunctions ? 0.2 : 10,
    models: shape.isGround ? 10 : 1,
    textbook: 1,
    textbookRelevance: shape.clauses > 500 ? NEAR : undefined,
    slots: [{ strategy: splitting, share: 1 }],
  };
}
