/** A structure that shows an answer to be wrong, in words. It explains the student's own formula, and no other. */
import type { Counterexample } from '../contract/graded-answer.ts';
import type { Model } from '../logic/model.ts';
import { presentModel } from '../present/model.ts';

/** A larger structure, as a large stored KB has, teaches nothing. */
const MAX_OBJECTS = 12;
const MAX_SYMBOLS = 40;

/** Takes a model that the kernel has accepted. */
export function counterexampleOf(model: Model, answerHolds: boolean): Counterexample | undefined {
  if (model.size > MAX_OBJECTS || model.functions.length + model.predicates.length > MAX_SYMBOLS) return undefined;
  const evidence = presentModel({}, model);
  return { situation: evidence.description?.join(' ') ?? '', answerHolds, model: evidence };
}

export function describeSituation({ situation }: Counterexample): string {
  return `Consider this situation. ${situation}`;
}
