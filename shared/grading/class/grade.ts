/** The steps of a grading that come after its answers are judged, or in place of that. */
import type { GradedAnswer } from '../../contract/graded-answer.ts';
import type { GradingSummary } from '../../contract/grading.ts';
import type { Host } from '../../reasoner/prove.ts';
import { checkAssignment, createGrader } from '../grader.ts';
import { itemsOf } from './items.ts';
import type { GradingPlan } from './plan.ts';
import { restateSummary } from './summary.ts';
import { groupWrongAnswers } from './wrong-answers.ts';

/** The result for an answer that the grader could not get through. It costs the student nothing. */
export function crashedAnswer(): GradedAnswer {
  return {
    outcome: 'review',
    score: null,
    feedback: { message: 'This answer could not be graded automatically. Your instructor will look at it.' },
    instructorNote: 'The grader ran out of memory or failed on this answer.',
  };
}

/** The summary, once every one of `plan.answers` is graded. */
export function concludeGrading(plan: GradingPlan, graded: readonly GradedAnswer[], host?: Host): GradingSummary {
  const warnings = [...checkAssignment(plan.assignment, host), ...plan.warnings];
  const questions = groupWrongAnswers(plan, graded, createGrader(plan.assignment, host));
  return restateSummary(
    { questions, warnings },
    plan,
    itemsOf(plan, (index) => graded[index]),
  );
}
