import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkModel } from '../../shared/kernel/model.ts';
import type { Model } from '../../shared/logic/model.ts';
import { problemOf, sentences } from '../support/logic.ts';
import { chooser, isTrueIn, structureFor } from '../support/structures.ts';

const table = <Value>(name: string, arity: number, otherwise: Value, ...entries: [number[], Value][]) => ({
  name,
  arity,
  otherwise,
  entries: entries.map(([args, value]) => ({ args, value })),
});
const P = table('P', 1, false, [[0], true]);
const MODEL: Model = { size: 2, functions: [table('A', 0, 0), table('B', 0, 1)], predicates: [P] };

describe('the check of a model', () => {
  test('agrees with plain enumeration, on full and on sparse tables', () => {
    fc.assert(
      fc.property(sentences({ depth: 4 }), fc.integer({ min: 1, max: 3 }), fc.nat(1e6), (formula, size, seed) => {
        const choose = chooser(seed);
        const full = structureFor([formula], size, choose);
        const thinned = (each: any) => ({ ...each, entries: each.entries.filter(() => choose(2) > 0) });
        for (const model of [
          full,
          { size, functions: full.functions.map(thinned), predicates: full.predicates.map(thinned) },
        ]) {
          expect(checkModel({ premises: [{ formula }] }, model).valid).toBe(isTrueIn(model, formula));
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test('wants the premises true, and the query false for all values of its variables', () => {
    expect(checkModel(problemOf('P(A)', 'P(B)'), MODEL)).toEqual({ valid: true });
    expect(checkModel(problemOf(['P(A)', 'A = B']), MODEL)).toMatchObject({
      reason: 'Sentence 2 is false in the model',
    });
    expect(checkModel(problemOf('P(A)', '¬P(x)'), MODEL)).toMatchObject({ reason: 'The query is true in the model' });
  });

  test.each<[string, Partial<Model>]>([
    ['at least one object', { size: 0 }],
    ['no meaning', { predicates: [] }],
    ['no meaning', { predicates: [table('P', 2, true)] }],
    ['out of range', { functions: [table('A', 0, 2)] }],
    ['out of range', { functions: [table('A', 0, 0, [[], 0.5])] }],
    ['outside the domain', { predicates: [table('P', 1, true, [[-1], true])] }],
    ['with 2 arguments', { predicates: [table('P', 1, true, [[0, 0], true])] }],
    ['two entries', { predicates: [table('P', 1, true, [[0], true], [[0], false])] }],
    ['two tables', { predicates: [P, P] }],
    ['Equality is identity', { predicates: [P, table('=', 2, true)] }],
  ])('refuses a malformed model: %s', (reason, change) => {
    expect(checkModel(problemOf('P(A)'), { ...MODEL, ...change })).toEqual({
      valid: false,
      reason: expect.stringContaining(reason),
    });
  });

  test('gives up at its bound on work, and does not accept', () => {
    const problem = problemOf('∀x ∀y ∀z (x = y ∧ y = z → x = z)');
    expect(checkModel(problem, { ...MODEL, size: 1e9 }, 100_000)).toMatchObject({
      reason: expect.stringContaining('too much work'),
    });
  });
});
