/** Grading one answer to one question. */
import { Assignment } from '../../shared/contract/assignment.ts';
import { GradedAnswer } from '../../shared/contract/graded-answer.ts';
import { admitAssignment, createGrader } from '../../shared/grading/grader.ts';

export function graderFor(question, settings = {}, host = {}) {
  const assignment = Assignment.parse({ ...settings, questions: [{ id: 'q', ...question }] });
  admitAssignment(assignment, host);
  const grader = createGrader(assignment, host);
  const grade = (answer) => GradedAnswer.parse(grader.grade('q', [answer].flat().join('\n')));
  return {
    grade,
    /** The outcome, followed by the mistake of each finding; `?` for one that names none. */
    brief(answer) {
      const { outcome, feedback } = grade(answer);
      const mistakes = outcome === 'incorrect' ? (feedback.findings ?? []).map(({ mistake }) => mistake ?? '?') : [];
      return [outcome, ...mistakes].join(' ');
    },
    /** The text that each finding points at. */
    places: (answer) =>
      grade(answer).feedback.findings?.map(
        ({ span }) => span && [answer].flat().join('\n').slice(span.start, span.end),
      ),
    warnings: () => grader.check().map(({ code }) => code),
    group: (texts) => grader.group('q', texts),
  };
}

/** The faults of what `run` throws. */
export function faultsOf(run) {
  try {
    run();
  } catch (error) {
    if (error.errors) return error.errors;
    throw error;
  }
  throw new Error('Nothing was refused');
}
