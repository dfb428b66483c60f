import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../shared/contract/input-error.ts';
import { readKb } from '../../shared/syntax/read.ts';
import { proveStrictly, withoutTime } from '../support/prove.ts';

const RUNS = Number(process.env.RUNS ?? 100);
const frame = fc.constantFrom('a', 'b', 'c');
const slot = fc.constantFrom('p', 'q', 'r');
const clause = (...words) => fc.tuple(...words).map((parts) => `(${parts.join(' ')})`);
const variable = fc.constantFrom('?x', '?y', '?z');
const open = clause(slot, variable, fc.oneof({ arbitrary: variable, weight: 5 }, { arbitrary: frame, weight: 1 }));

function isReadable(text) {
  try {
    return Boolean(readKb(text, { method: 'frames' }));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const rule = fc
  .tuple(
    open,
    fc.array(open, { minLength: 1, maxLength: 2 }),
    fc.boolean(),
    fc.constantFrom('Things', 'Things', 'S', 'T'),
  )
  .map(
    ([head, body, isForward, set]) =>
      `(:rules ${set} (${isForward ? `${body.join(' ')} -> ${head}` : `${head} <- ${body.join(' ')}`}))`,
  )
  .filter(isReadable);
const declaration = fc.oneof(
  clause(fc.constant('isa'), frame, fc.constantFrom('S', 'T')),
  fc.constantFrom('(:taxonomy (S (T)))', '(:slot p (S T))', '((p ?x ?y) (?y ?x ?z) -> (q ?z ?x))', '(p a r)'),
);
const tells = fc
  .tuple(
    fc.array(clause(slot, frame, frame), { minLength: 3, maxLength: 8 }),
    fc.array(rule, { minLength: 1, maxLength: 5 }),
    fc.array(declaration, { maxLength: 3 }),
  )
  .map((parts) => parts.flat());
const query = fc.tuple(slot, frame, fc.option(slot)).map(([first, start, next]) => {
  return next ? `((${first} ${start} ?u) (${next} ?u ?v))` : `(${first} ${start} ?u)`;
});

const answersOf = ({ answers = [] }) => answers.map((answer) => JSON.stringify(answer)).sort();
const ask = (request, stored?) => proveStrictly({ method: 'frames', maxAnswers: 100, ...request }, stored);

test('the order of TELLs never changes an answer, whether they come at once or one by one', () => {
  const orders = tells.chain((kb) => fc.tuple(fc.constant(kb), fc.shuffledSubarray(kb, { minLength: kb.length })));
  const property = fc.property(orders, query, ([kb, shuffled], query) => {
    const stored = shuffled.reduce((base, text) => readKb(text, { base, method: 'frames' }), undefined);
    expect(answersOf(ask({ query }, stored))).toEqual(answersOf(ask({ kb, query })));
  });
  fc.assert(property, { seed: 11, numRuns: RUNS });
}, 120_000);

test('every answer is entailed by the first-order reading, and few of its answers are missed', () => {
  let [found, missed] = [0, 0];
  const property = fc.property(tells, query, (kb, query) => {
    const byPaths = answersOf(ask({ kb, query }));
    const byLogic = answersOf(ask({ kb, query, method: 'backward', notation: { syntax: 'frames' } }));
    expect(byLogic).toEqual(expect.arrayContaining(byPaths));
    found += byPaths.length;
    missed += byLogic.length - byPaths.length;
  });
  fc.assert(property, { seed: 12, numRuns: RUNS });
  expect(found).toBeGreaterThan(RUNS / 4);
  expect(missed).toBeLessThan(found / 10);
}, 120_000);

test('earlier queries on a stored KB change neither a result nor its steps', () => {
  const method = fc.constantFrom('frames', 'forward', 'backward', 'auto');
  const property = fc.property(
    tells,
    fc.array(fc.record({ query, method }), { minLength: 2, maxLength: 3 }),
    (kb, requests) => {
      const read = () => readKb(kb, { method: 'frames' });
      const warm = read();
      for (const request of requests) {
        expect(withoutTime(ask({ ...request, trace: true }, warm))).toEqual(
          withoutTime(ask({ ...request, trace: true }, read())),
        );
      }
    },
  );
  fc.assert(property, { seed: 13, numRuns: RUNS / 4 });
}, 120_000);
