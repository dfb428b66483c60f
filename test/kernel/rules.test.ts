/** Each rule, on a sound use and on the unsound ones that come closest. Proofs go in as a client's evidence does. */
import { describe, expect, test } from 'vitest';
import type { ProofStep } from '../../shared/contract/proof-evidence.ts';
import { checkProof } from '../../shared/kernel/proof.ts';
import { readProof } from '../../shared/present/proof.ts';
import { problemOf } from '../support/logic.ts';

type Line = [rule: ProofStep['rule'], formula: string, parents?: number[], substitutions?: Record<string, string>[]];

/** The KB's sentences are the first steps. The last step is the conclusion. */
function check(kb: string[], lines: Line[], query?: string) {
  const given = kb.map((formula, premise) => ({ rule: 'premise' as const, formula, parents: [], premise }));
  const rest = lines.map(([rule, formula, parents = [], substitutions]) => ({ rule, formula, parents, substitutions }));
  const steps = [...given, ...rest].map((step, index) => ({ ...step, id: index + 1 }));
  const result = checkProof(
    problemOf(kb, query),
    readProof({ kind: 'proof', verified: true, steps, conclusions: [steps.length] }),
  );
  return { ...result, steps: steps.length };
}

/** Whether the last step is accepted. All earlier ones have to be. */
function accepts(kb: string[], lines: Line[], query?: string) {
  const result = check(kb, lines, query);
  if (result.valid || result.reason.startsWith('conclusion')) return true;
  expect(result.reason).toMatch(new RegExp(`^step ${result.steps} `));
  return false;
}

type Inference = [sound: boolean, parents: string[], conclusion: string, substitutions?: Record<string, string>[]];

const INFERENCES: Record<string, Inference[]> = {
  resolve: [
    [true, ['P(x) ∨ Q(x)', '¬P(A) ∨ R'], 'Q(A) ∨ R', [{ x: 'A' }, {}]],
    [true, ['A = B', 'B ≠ A'], '⊥'],
    [false, ['P(x) ∨ Q(x)', '¬P(A)'], 'Q(x)', [{ x: 'A' }, {}]],
    [false, ['P ∨ Q', '¬P ∨ ¬Q'], '⊥'],
    [false, ['P', 'P'], '⊥'],
    [false, ['P(A)', '¬P(B)'], '⊥'],
    [false, ['P(A)', '¬P(B)'], '⊥', [{ A: 'B' }, {}]],
    [false, ['R(x, x)', '¬R(y, F(y))'], '⊥', [{ x: 'F(x)' }, { y: 'x' }]],
    [false, ['R(A, B)', '¬R(B, A)'], '⊥'],
    [false, ["P('x')", '¬P(x)'], '⊥'],
    [false, ["P('A,B')", '¬P(A, B)'], '⊥'],
    [false, ['P'], '⊥'],
  ],
  factor: [
    [true, ['P(x) ∨ P(A)'], 'P(A)', [{ x: 'A' }]],
    [false, ['P(B) ∨ P(A)'], 'P(A)'],
    [false, ['P(x) ∨ ¬P(A)'], 'P(A)', [{ x: 'A' }]],
  ],
  instantiate: [
    [true, ['R(x, y)'], 'R(y, x)', [{ x: 'y', y: 'x' }]],
    [false, ['R(x, x)'], 'R(x, y)'],
    [false, ['P(A)'], 'P(x)'],
    [false, [], '⊥'],
  ],
  'modus-ponens': [
    [true, ['¬P(x) ∨ ¬Q(x) ∨ R(x)', 'P(A)', 'Q(y)'], 'R(A)', [{ x: 'A' }, {}, { y: 'A' }]],
    [false, ['¬P ∨ ¬Q ∨ R', 'P'], 'R'],
    [false, ['¬P ∨ R', 'P ∨ Q'], 'R'],
    [false, ['¬P ∨ R', '¬P'], 'R'],
    [false, ['¬P ∨ Q ∨ R', 'P'], 'R'],
    [false, ['¬P ∨ R', 'R'], 'P'],
    [false, [], '⊥'],
  ],
  propagate: [
    [true, ['P ∨ R', '¬P ∨ Q', '¬P ∨ ¬Q'], 'R'],
    [false, ['P ∨ R', '¬P ∨ Q', '¬P ∨ ¬Q'], '⊥'],
    [false, ['P', '¬P ∨ Q'], '⊥'],
    [false, ['P', 'P'], '⊥'],
    [false, ['P(x) ∨ P(y)', '¬P(x)'], '⊥'],
    [false, [], '⊥'],
  ],
  paramodulate: [
    [true, ['F(x) = x ∨ Q(x)', 'R(F(A), F(A))'], 'Q(A) ∨ R(A, F(A))', [{ x: 'A' }, {}]],
    [false, ['A = B ∨ Q', 'P(A)'], 'P(B)'],
    [false, ['A = B ∨ A = C', 'P(A)'], 'P(B)'],
    [false, ['A = B', 'P(A) ∨ Q'], 'P(B)'],
    [false, ['A ≠ B', 'P(A)'], 'P(B)'],
    [false, ['R(A, B)', 'P(A)'], 'P(B)'],
    [false, ['F(A) = F(B)', 'P(A)'], 'P(B)'],
    [false, ['A = B', 'P(A)'], '¬P(B)'],
    [false, ['A = B', 'R(A, C)'], 'R(C, B)'],
    [false, ['A = B', 'P(F(A))'], 'P(G(B))'],
  ],
  reflexivity: [
    [true, ['x ≠ A ∨ P(x)'], 'P(A)', [{ x: 'A' }]],
    [false, ['x ≠ A ∨ P(x)'], 'P(x)'],
    [false, ['A = A ∨ P'], 'P'],
    [false, ['¬R(A, A) ∨ P'], 'P'],
    [false, ['A ≠ A ∨ A ≠ B'], '⊥'],
  ],
  tautology: [
    [true, [], 'A = B ∨ Q ∨ B ≠ A'],
    [false, [], 'P(x) ∨ ¬P(y)'],
    [false, [], '⊥'],
  ],
};

describe.each(Object.entries(INFERENCES))('%s', (rule: any, cases) => {
  test.each(cases)('%s: from %j to %s', (sound, parents, conclusion, substitutions) => {
    const kb = parents.map((clause) => {
      const names = ['x', 'y'].filter((name) => new RegExp(`(?<!')${name}`).test(clause));
      return names.length > 0 ? `∀${names.join()} (${clause})` : clause;
    });
    const clauses = parents.map((clause, i): Line => ['clausify', clause, [i + 1]]);
    const step: Line = [rule, conclusion, parents.map((_, i) => parents.length + i + 1), substitutions];
    expect(accepts(kb, [...clauses, step])).toBe(sound);
  });
});

const CONVERSIONS: Record<string, [sound: boolean, parent: string, conclusion: string][]> = {
  clausify: [
    [true, '∀x (P(x) → Q(x) ∧ R)', '¬P(x) ∨ R'],
    [true, '¬∃x (P(x) ↔ Q)', 'P(x) ∨ Q'],
    [false, '∃x P(x)', 'P(x)'],
    [false, '¬∀x P(x)', '¬P(x)'],
    [false, '(∀x P(x)) → Q', '¬P(x) ∨ Q'],
    [false, 'Q ↔ ∀x P(x)', '¬P(x) ∨ Q'],
    [false, 'P ∨ Q', 'P'],
    [false, 'P ⊕ Q', '¬P ∨ Q'],
    [false, '∀x R(x, x)', 'R(x, y)'],
  ],
  nnf: [
    [true, '¬∀x (P(x) → Q)', '∃y (P(y) ∧ ¬Q)'],
    [true, 'P ↔ Q', '¬P ∨ Q'],
    [false, '¬∀x P(x)', '∀x ¬P(x)'],
    [false, '¬(P ∧ Q)', '¬P ∧ ¬Q'],
    [false, 'P → Q', 'P ∨ ¬Q'],
    [false, 'P ⊕ Q', '¬P ∨ Q'],
    [false, '∀x ∃y R(x, y)', '∀x ∃x R(x, x)'],
    [false, '∃x ∃y R(x, y)', '∃y ∃y R(y, y)'],
    [false, '∃x P(x)', "∃x P('x')"],
    [false, '¬⊥', '⊥'],
  ],
  miniscope: [
    [true, '∀x ∃y (P(x) ∧ Q(y))', '(∀x P(x)) ∧ ∃y Q(y)'],
    [true, '∀x (P(x) ∧ Q(x))', '(∀x P(x)) ∧ ∀x Q(x)'],
    [false, '∀x (P(x) ∨ Q(x))', '(∀x P(x)) ∨ ∀x Q(x)'],
    [false, '(∃x P(x)) ∧ ∃x Q(x)', '∃x (P(x) ∧ Q(x))'],
    [false, '∀x ∃y R(x, y)', '∃y ∀x R(x, y)'],
    [false, '∃x P(x)', '∀x P(x)'],
    [false, '∀x (P(x) → Q)', '(∀x ¬P(x)) ∧ Q'],
    [false, '(∀x P(x)) → Q', '∀x (P(x) → Q)'],
    [false, '¬∀x P(x)', '∀x ¬P(x)'],
  ],
  skolemize: [
    [true, '∀x ∀z ∃y R(x, y)', '∀x ∀z R(x, Sk(x))'],
    [false, '∀x ∃y R(x, y)', '∀x R(x, Sk)'],
    [false, '∀x ∃y (R(x, y) ∧ ∃z R(y, z))', '∀x (R(x, Sk(x)) ∧ R(Sk(x), Sk2))'],
    [false, '∃y R(A, y)', 'R(A, A)'],
    [false, '∀x ∃y R(x, y)', '∀x R(x, x)'],
    [false, '∃x ∃y R(x, y)', 'R(Sk, Sk)'],
    [false, '∃x R(x, x)', 'R(Sk, Sk2)'],
    [false, '∃y ∀x R(x, y)', '∀x R(x, Sk(x))'],
    [false, '¬∃x P(x)', '¬P(Sk)'],
    [false, '(∃x P(x)) ↔ Q', 'P(Sk) ↔ Q'],
    [false, '∀x ∃y (P(x) ∧ ∀x R(x, y))', '∀x (P(x) ∧ ∀x R(x, Sk(x)))'],
    [false, '∃x P(x)', 'P(Asked)'],
  ],
  define: [
    [true, 'P', '∀x (D(x) ↔ Q(x) ∨ P)'],
    [false, 'P', 'P ↔ ⊥'],
    [false, 'P', 'D ↔ ¬D'],
    [false, 'P', '∀x (D ↔ Q(x))'],
    [false, 'P', '∀x (D(F(x)) ↔ Q(x))'],
    [false, 'P', '∀x ∀y (D(x, x) ↔ Q(y))'],
    [false, 'P', '∀x ∀y (x = y ↔ ⊥)'],
    [false, 'P', '∀x (Answer(x) ↔ ⊤)'],
    [false, 'P', '∀x (Wanted(x) ↔ ⊤)'],
    [false, 'P', 'D ↔ Q(x)'],
  ],
};

describe.each(Object.entries(CONVERSIONS))('%s', (rule: any, cases) => {
  test.each(cases)('%s: from %s to %s', (sound, parent, conclusion) => {
    expect(accepts([parent], [[rule, conclusion, rule === 'define' ? [] : [1]]], 'Wanted(Asked)')).toBe(sound);
  });
});

describe('a proof as a whole', () => {
  test.each<[string, string[], Line[]]>([
    [
      'one Skolem symbol for two sentences',
      ['∃x P(x)', '∃x ¬P(x)'],
      [
        ['skolemize', 'P(Sk)', [1]],
        ['skolemize', '¬P(Sk)', [2]],
      ],
    ],
    [
      'two definitions of one name',
      [],
      [
        ['define', 'D ↔ ⊤'],
        ['define', 'D ↔ ⊥'],
      ],
    ],
    [
      'definitions that go round in a circle',
      [],
      [
        ['define', 'D ↔ E'],
        ['define', 'E ↔ ¬D'],
      ],
    ],
    [
      'a name in the place of another formula',
      ['P ∧ Q'],
      [
        ['define', 'D ↔ ⊥'],
        ['nnf', 'D', [1, 2]],
      ],
    ],
    [
      'a name with the wrong sign',
      ['¬P'],
      [
        ['define', 'D ↔ P'],
        ['nnf', 'D', [1, 2]],
      ],
    ],
    ['a step that cites itself', [], [['instantiate', '⊥', [1]]]],
    ['a step that cites a later one', [], [['instantiate', '⊥', [2]]]],
    ['a premise that is not in the KB', ['P'], [['premise', '⊥']]],
    ['another negated query', [], [['negated-query', '¬⊤']]],
  ])('may not have %s', (_name, kb, lines) => {
    expect(accepts(kb, lines, 'Q')).toBe(false);
  });

  test('must end in the empty clause or an answer', () => {
    expect(check(['P(A)'], [['clausify', 'P(A)', [1]]], 'P(x)')).toMatchObject({
      valid: false,
      reason: expect.stringContaining('conclusion'),
    });
    expect(check(['Answer(A)'], [['clausify', 'Answer(A)', [1]]], 'P(x)').valid).toBe(false);
    expect(checkProof(problemOf('P'), { steps: [], conclusions: [] }).valid).toBe(false);
  });

  test('gives as answers only terms in the user’s symbols', () => {
    const ask = (fact: number, term: string): Line[] => [
      ['clausify', `P(${term})`, [fact]],
      ['negated-query', '∀x (P(x) → Answer(x))'],
      ['clausify', `¬P(${term}) ∨ Answer(${term})`, [fact + 2], [{ x: term }]],
      ['resolve', `Answer(${term})`, [fact + 1, fact + 3]],
    ];
    expect(check(['P(A)'], ask(1, 'A'), 'P(x)')).toMatchObject({
      valid: true,
      answers: [[{ name: 'A' }]],
      usedPremises: [0],
    });
    expect(check(['∃x P(x)'], [['skolemize', 'P(Sk)', [1]], ...ask(2, 'Sk')], 'P(x)')).toMatchObject({
      valid: true,
      answers: [],
    });
  });

  test('takes no exponential time over a chain of equivalences', () => {
    const names = Array.from({ length: 100 }, (_, i) => `P${i}`);
    const halves = names.reduce((inner, name) => `(${inner} ∨ ${name})`, 'Other');
    expect(accepts([['P', ...names].join(' ↔ ')], [['nnf', halves, [1]]])).toBe(false);
  });
});
