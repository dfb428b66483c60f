import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Model } from '../../shared/logic/model.ts';
import { reasonFor } from '../../shared/present/explanation.ts';
import { presentModel, readModel } from '../../shared/present/model.ts';
import { parseFormula } from '../../shared/syntax/textbook/parse.ts';
import { problemOf, sentences } from '../support/logic.ts';
import { refusalOf } from '../support/reading.ts';
import { chooser, structureFor } from '../support/structures.ts';

const constant = (name: string, otherwise: number) => ({ name, arity: 0, entries: [], otherwise });
const holding = (name: string, arity: number, ...tuples: number[][]) => ({
  name,
  arity,
  entries: tuples.map((args) => ({ args, value: true })),
  otherwise: false,
});
const PETS: Model = {
  size: 3,
  functions: [
    constant('Tom', 0),
    constant('Rex', 1),
    constant('Rover', 1),
    { name: 'Owner', arity: 1, entries: [{ args: [2], value: 0 }], otherwise: 2 },
  ],
  predicates: [
    holding('Cat', 1, [0]),
    holding('Alive', 1, [0], [1], [2]),
    holding('Fish', 1),
    holding('Fears', 2, [0, 1], [1, 2]),
    holding('Rain', 0),
  ],
};

describe('a model as evidence', () => {
  test('names its objects and says what holds of them', () => {
    expect(presentModel({}, PETS).description).toEqual([
      'There are 3 objects: Tom, Rex and object1.',
      'Rex and Rover are the same object.',
      'Cat holds only of Tom.',
      'Alive holds of everything.',
      'Fish holds of nothing.',
      'Fears holds only of (Tom, Rex) and (Rex, object1).',
      'Rain is false.',
      'Owner(object1) is Tom; otherwise Owner gives object1.',
    ]);
  });

  test('gives no unnamed object the name of a symbol', () => {
    expect(presentModel({}, { size: 2, functions: [constant('object1', 1)], predicates: [] }).domain).toEqual([
      'object2',
      'object1',
    ]);
  });

  test.each([
    ['Cat(Rex)', 'In this model, Cat(Rex) is false.'],
    ['Fish(x)', '∃x Fish(x) is false because no choice of x makes Fish(x) true.'],
  ])('says why %s is false', (query, explanation) => {
    expect(presentModel(problemOf([], query), PETS).explanation).toBe(explanation);
  });

  test('reads back as the same model', () => {
    fc.assert(
      fc.property(sentences(), fc.integer({ min: 1, max: 4 }), fc.nat(1e6), (formula, size, seed) => {
        const model = structureFor([formula], size, chooser(seed));
        expect(readModel(presentModel({ query: { formula, variables: [] } }, model))).toEqual(model);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test.each([[['Tom', 'Rex', 'Tom']], [['Tom', 'Rex']]])('is refused with the domain %j', (domain) => {
    expect(refusalOf(() => readModel({ ...presentModel({}, PETS), domain })).errors).toMatchObject([
      { path: 'evidence.domain' },
    ]);
  });
});

test.each([
  ['∀x (Alive(x) → Cat(x))', 'for x = Rex, Alive(Rex) is true and Cat(Rex) is false'],
  ['Alive(Tom) ∧ Rain ∧ Fish(Tom)', 'Rain is false'],
  ['∃x ∃y Fears(y, x)', 'for x = Rex and y = Tom, Fears(Tom, Rex) is true'],
  ['∀x ∃y Fears(x, y)', 'for x = object1, no choice of y makes Fears(object1, y) true'],
  [
    '∃x (Cat(x) ∧ Fish(x))',
    'no choice of x makes Cat(x) ∧ Fish(x) true: for x = Tom, Fish(Tom) is false; for x = Rex, Cat(Rex) is false; for x = object1, Cat(object1) is false',
  ],
  ['Rex ≠ Rover', 'Rex is the same object as Rover'],
  ['Owner(Tom) = Rex', 'Owner(Tom) (which is object1) is not the same object as Rex'],
  ['Cat(Owner(Rover))', 'Cat(Owner(Rover)), which is Cat(object1), is false'],
  ['∃x (Cat(x) ∧ ∀x Alive(x))', 'for x = Tom, Cat(Tom) is true and every choice of x makes Alive(x) true'],
])('the value of %s is explained', (sentence, reason) => {
  expect(reasonFor(parseFormula(sentence), PETS)).toBe(reason);
});
