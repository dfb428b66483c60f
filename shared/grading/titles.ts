/** What outcomes and mistakes are called in front of an instructor. */
import type { Mistake, Outcome } from '../contract/graded-answer.ts';

export const OUTCOME_TITLES: Readonly<Record<Outcome, string>> = {
  correct: 'correct',
  partial: 'partly correct',
  incorrect: 'incorrect',
  invalid: 'unreadable',
  blank: 'blank',
  review: 'to review',
};

/** The other codes read well as they are. */
const MISTAKE_TITLES: Readonly<Partial<Record<Mistake, string>>> = {
  'and-for-implies': '∧ in place of →',
  'implies-for-and': '→ in place of ∧',
  'iff-for-implies': '↔ in place of →',
  'implies-for-iff': '→ in place of ↔',
  negation: 'wrong negation',
  scope: 'wrong scope',
  'skolem-constant': 'Skolem constant for a function',
  'skolem-arguments': 'wrong Skolem arguments',
  'skolem-reused': 'Skolem symbol not new',
  'skolem-split': 'two names for one Skolem symbol',
  'not-skolemized': 'not Skolemized',
  'skolemized-universal': 'Skolemized a universal',
  'ill-formed-substitution': 'ill-formed substitution',
  'inconsistent-kb': 'inconsistent KB',
};

export function mistakeTitle(mistake: Mistake): string {
  return MISTAKE_TITLES[mistake] ?? mistake.replaceAll('-', ' ');
}
