import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { modelEngine } from '../../shared/engines/models/engine.ts';
import { propositionalEngine } from '../../shared/engines/propositional/engine.ts';
import { groundEngine } from '../../shared/engines/propositional/ground.ts';
import { prove } from '../../shared/reasoner/prove.ts';
import { outcomeOf } from '../support/engines.ts';
import { type Language, formulas, problemOf, sentences } from '../support/logic.ts';

const upTo = (count: number) => [...Array(count).keys()];
const ask = (kb: string[], query?: string, rest = {}) => prove({ kb, query, method: 'propositional', ...rest });

/** The kernel checks both kinds of evidence, so it is enough that each problem is decided. */
function kindsOn(engine, lists: fc.Arbitrary<any[]>) {
  const problems = fc
    .sample(lists, { seed: 1, numRuns: 200 })
    .map((list) => ({ premises: list.map((formula) => ({ formula })) }));
  return new Set(problems.map((problem) => outcomeOf(engine, problem).kind));
}

describe('the method propositional', () => {
  test('traces the instances of each depth, and how many the proof needs', () => {
    const { verdict, trace } = ask(['Num(Zero)', '∀x (Num(x) → Num(S(x)))'], 'Num(S(S(Zero)))', { trace: true });
    expect(verdict).toBe('entailed');
    expect(trace).toMatchObject({
      depths: [
        { depth: 0, terms: ['Zero'], count: 3, outcome: 'satisfiable' },
        { depth: 1, terms: ['S(Zero)'], instances: ['¬Num(S(Zero)) ∨ Num(S(S(Zero)))'], outcome: 'unsatisfiable' },
      ],
      needed: 4,
    });
  });

  test('decides a KB without functions either way', () => {
    const kb = ['∀x (King(x) ∧ Greedy(x) → Evil(x))', 'King(John)', '∀y Greedy(y)', '∃x Brother(x, John)'];
    expect(ask(kb, 'Evil(John)').evidence).toMatchObject({ kind: 'proof', verified: true });
    expect(ask(kb, 'Evil(Richard)').evidence).toMatchObject({ kind: 'model', verified: true });
  });

  test('decides random clauses without functions, equality included', () => {
    const language: Language = { termDepth: 0, depth: 0, constants: ['A', 'B', 'C'] };
    const literal = fc
      .tuple(fc.boolean(), formulas(language))
      .map(([positive, body]) => (positive ? body : { kind: 'not', body }));
    const clause = fc
      .array(literal, { minLength: 2, maxLength: 3 })
      .map((operands) =>
        ['x', 'y', 'z'].reduce<any>((body, variable) => ({ kind: 'forall', variable, body }), { kind: 'or', operands }),
      );
    expect(kindsOn(propositionalEngine, fc.array(clause, { minLength: 6, maxLength: 16 }))).toEqual(
      new Set(['proof', 'model']),
    );
  });

  test('leaves open what an endless universe never refutes', () => {
    const result = ask(['Num(Zero)', '∀x (Num(x) → Num(S(x)))'], 'Num(Bob)', {
      limits: { steps: 20_000 },
      trace: true,
    });
    expect(result).toMatchObject({ verdict: 'unknown', stoppedBy: 'steps', trace: { truncated: true } });
  });

  test('finds all definite answers, and no other', () => {
    const result = ask(['P(A)', 'P(B) ∨ P(C)', 'Q(D) ∨ P(D)', '¬Q(x)'], 'P(x)', { maxAnswers: 5 });
    expect(result).toMatchObject({ answers: [{ x: 'A' }, { x: 'D' }], answersComplete: true });
    expect(ask(['P(B) ∨ P(C)'], 'P(x)')).toMatchObject({ verdict: 'entailed', answers: [] });
  });

  test('instantiates a clause with millions of instances only where it has to', () => {
    const kb = [...upTo(60).map((i) => `Next(N${i}, N${i + 1})`), 'Next(u, x) ∧ Next(x, y) ∧ Next(y, z) → Far(u, z)'];
    const limits = { steps: 400_000 };
    expect([ask(kb, 'Far(N7, N10)', { limits }).verdict, ask(kb, 'Far(N7, N11)', { limits }).verdict]).toEqual([
      'entailed',
      'not-entailed',
    ]);
  });
});

describe('the engine for ground problems', () => {
  test('decides random problems with equality and functions', () => {
    const language = {
      variables: [],
      constants: ['A', 'B', 'C'],
      predicates: [['R', 2]],
      depth: 1,
      termDepth: 1,
    } as const;
    expect(kindsOn(groundEngine, fc.array(sentences(language), { minLength: 10, maxLength: 30 }))).toEqual(
      new Set(['proof', 'model']),
    );
  });

  test.each([
    ['several arguments at once', ['A = B', 'C = D', 'R(A, C, G(A, C))'], 'R(B, D, G(B, D))'],
    ['two cycles of a function', ['F(F(F(A))) = A', 'F(F(F(F(F(A))))) = A'], 'F(A) = A'],
    [
      'a chain of 2^30 paths',
      upTo(30).map((i) => `A${i} = B${i} ∧ B${i} = A${i + 1} ∨ A${i} = C${i} ∧ C${i} = A${i + 1}`),
      'F(A0) = F(A30)',
    ],
    ['nothing', [], 'A = A'],
  ])('replaces equals by equals in %s', (_name, kb, query) => {
    expect(outcomeOf(groundEngine, problemOf(kb, query)).kind).toBe('proof');
  });

  test('gives as small a model as the model finder does', () => {
    const problem = problemOf(['P(F(A))', '¬P(G(B, C))'], 'Q');
    for (const engine of [groundEngine, modelEngine])
      expect(outcomeOf(engine, problem)).toMatchObject({ model: { size: 2 } });
  });
});
