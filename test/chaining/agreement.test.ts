import fc from 'fast-check';
import { expect, test } from 'vitest';
import { proveStrictly } from '../support/prove.ts';
import { goals, instancesOf, printGoal, printProgram, programs, trueInstances } from './datalog.ts';

const RUNS = Number(process.env.RUNS ?? 150);

function solve(rules, goal, method, steps?) {
  const request = { kb: printProgram(rules), query: printGoal(goal), method, maxAnswers: 1000 };
  const result = proveStrictly({ ...request, ...(steps && { limits: { steps } }) });
  const answers = ['entailed', 'yes'].includes(result.verdict) ? (result.answers ?? [{}]) : [];
  return { ...result, instances: instancesOf(goal, answers) };
}

test.each(['forward', 'backward', 'prolog', 'auto'])(
  '%s finds just the answers of the least model',
  (method) => {
    const property = fc.property(programs, goals, (rules, goal) => {
      const { verdict, instances, answersComplete } = solve(rules, goal, method);
      expect(instances).toEqual(trueInstances(rules, goal));
      expect(verdict).not.toBe('unknown');
      expect(answersComplete).not.toBe(false);
    });
    fc.assert(property, { seed: 5, numRuns: RUNS });
  },
  120_000,
);

test('resolution gives the same answers, and all of them wherever it saturates', () => {
  let saturated = 0;
  const property = fc.property(programs, goals, (rules, goal) => {
    const expected = solve(rules, goal, 'forward').instances;
    const { verdict, instances, answersComplete } = solve(rules, goal, 'resolution', 20_000);
    expect([...instances].filter((instance) => !expected.has(instance))).toEqual([]);
    if (verdict === 'unknown' || answersComplete === false) return;
    saturated++;
    expect(instances).toEqual(expected);
  });
  fc.assert(property, { seed: 6, numRuns: RUNS });
  expect(saturated).toBeGreaterThan(0.7 * RUNS);
}, 120_000);

test('forward and backward chaining never disagree where rules build terms', () => {
  const term = fc.constantFrom('X', 'Y', 'X', 'Y', 'a', 'b', 'f(X)', 'f(Y)', 'f(a)', 'g(X, Y)', 'g(X, X)');
  const atom = fc.tuple(fc.constantFrom('p', 'q'), term, term).map(([name, ...args]) => `${name}(${args.join(', ')})`);
  const clause = fc
    .tuple(atom, fc.array(atom, { maxLength: 2 }))
    .map(([head, body]) => [head, body.join(', ')].filter(Boolean).join(' :- '));
  let proved = 0;
  const property = fc.property(fc.array(clause, { minLength: 3, maxLength: 6 }), atom, (clauses, query) => {
    const kb = clauses.map((text) => `${text}.`);
    const verdicts = ['forward', 'backward'].map(
      (method) => proveStrictly({ kb, query, method, limits: { steps: 2000 } }).verdict,
    );
    expect(new Set(verdicts.filter((verdict) => verdict !== 'unknown')).size).toBeLessThan(2);
    if (verdicts.every((verdict) => verdict === 'entailed')) proved++;
  });
  fc.assert(property, { seed: 7, numRuns: RUNS });
  expect(proved).toBeGreaterThan(0.1 * RUNS);
}, 120_000);
