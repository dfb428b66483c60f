import { describe, expect, test } from 'vitest';
import { readKb } from '../../shared/syntax/read.ts';
import { proveStrictly, withoutTime } from '../support/prove.ts';

const SMUGGLING = [
  '∀x ∀y (Trader(x) ∧ Contraband(y) ∧ Ships(x, y) → Smuggler(x))',
  '∃y (Ivory(y) ∧ Stocks(Rook, y))',
  '∀y (Stocks(Rook, y) → Ships(Rook, y) ∧ Trader(Rook))',
  '∀y (Ivory(y) → Contraband(y))',
];
const chain = (length) => Array.from({ length }, (_, i) => `Edge(N${i}, N${i + 1})`);
const PATHS = ['Edge(x, y) → Path(x, y)', 'Path(x, y) ∧ Edge(y, z) → Path(x, z)'];

describe.each(['forward', 'backward'])('%s', (method) => {
  const ask = (kb, query, more = {}) => proveStrictly({ kb, query, method, maxAnswers: 100, ...more });

  test('takes existential facts and conjunctive heads, and proves by modus ponens', () => {
    const { answers, evidence, usedPremises } = ask(SMUGGLING, 'Smuggler(x)');
    expect([answers, usedPremises, evidence.verified]).toEqual([[{ x: 'Rook' }], [0, 1, 2, 3], true]);
    expect(evidence.steps.map(({ rule }) => rule)).toContain('modus-ponens');
  });

  test('gives no Skolem constant as an answer', () => {
    expect(ask(SMUGGLING, 'Contraband(x)')).toMatchObject({ verdict: 'entailed', answers: [] });
  });

  test('ends on left and mutual recursion', () => {
    const kb = ['R(x, y) ∧ R(y, z) → R(x, z)', 'R(x, y) → S(y, x)', 'S(x, y) → R(x, y)', 'R(A, B)'];
    expect(ask(kb, 'R(x, y)').answers).toHaveLength(4);
    expect(ask(kb, 'R(A, C)').verdict).toBe('not-entailed');
  });

  test('lets no infinite branch hide an answer', () => {
    const kb = ['P(F(x)) → P(x)', 'N(x) → N(F(x))', 'N(A)', 'N(F(F(F(x)))) → P(x)'];
    expect(ask(kb, 'P(A)').verdict).toBe('entailed');
  });

  test('unifies with the occurs check', () => {
    expect(ask(['∀x Less(x, S(x))', '∀x (Less(x, x) → Odd)'], 'Odd').verdict).toBe('not-entailed');
  });

  test('says unknown when a limit ends an endless search', () => {
    const kb = ['N(Zero)', 'N(x) → N(S(x))', 'N(x) ∧ Never(x) → Goal', 'Never(S(x)) → Never(x)'];
    expect(ask(kb, 'Goal', { limits: { steps: 5000 } })).toMatchObject({ verdict: 'unknown', stoppedBy: 'steps' });
    expect(ask(kb, 'Goal', { limits: { memoryMb: 2 } })).toMatchObject({ verdict: 'unknown', stoppedBy: 'memory' });
  });

  test('never says not-entailed where equals would have to replace equals', () => {
    expect(ask(['P(A)', 'A = B'], 'P(B)')).toMatchObject({ verdict: 'unknown', stoppedBy: 'incomplete' });
  });

  test('refuses a KB that is not definite, and names the sentence', () => {
    const errors = [
      expect.objectContaining({ path: 'kb[1]', message: expect.stringContaining('2 positive literals') }),
    ];
    expect(() => ask(['P(A)', 'P(x) → Q(x) ∨ R(x)'], 'Q(A)')).toThrow(
      expect.objectContaining({ code: 'not-definite', errors }),
    );
  });

  test('proves through a chain of 3,000 rule uses', () => {
    expect(ask([...chain(3000), 'At(N0)', 'At(x) ∧ Edge(x, y) → At(y)'], 'At(N3000)').evidence.verified).toBe(true);
  });

  test('takes the same steps with a trace as without, and on a warm KB as on a cold one', () => {
    const stored = readKb([...chain(20), ...PATHS]);
    const request = { query: 'Path(N3, x)', method, maxAnswers: 100 };
    const cold = withoutTime(proveStrictly(request, stored));
    expect(withoutTime(proveStrictly({ ...request, trace: true }, stored))).toMatchObject(cold);
  });
});

describe('forward', () => {
  test('without a query it lists what is derived, and no fact that renames another', () => {
    const kb = ['∀x Likes(x, x)', 'Likes(y, z) → Knows(z, y)', 'Knows(u, v) → Knows(v, u)', 'Knows(A, A) → Vain(A)'];
    expect(proveStrictly({ kb, method: 'forward' })).toMatchObject({ facts: ['Knows(x, x)', 'Vain(A)'], factCount: 2 });
  });

  test('its trace has the facts of each round, with rule and substitution', () => {
    const { trace } = proveStrictly({ kb: [...chain(3), ...PATHS], method: 'forward', trace: true });
    expect(trace.rounds.map((round) => round.length)).toEqual([3, 2, 1]);
    expect(trace.rounds[2]).toEqual([
      {
        fact: 'Path(N0, N3)',
        rule: 'Path(x, y) ∧ Edge(y, z) → Path(x, z)',
        premise: 4,
        substitution: { x: 'N0', y: 'N2', z: 'N3' },
        from: ['Path(N0, N2)', 'Edge(N2, N3)'],
      },
    ]);
  });

  test('the closure of a chain of 1,000 nodes fits the default limits', () => {
    expect(proveStrictly({ kb: [...chain(999), ...PATHS], method: 'forward' })).toMatchObject({
      verdict: 'consistent',
      factCount: 499_500,
    });
  }, 60_000);
});

describe('backward', () => {
  test('its trace is the AND/OR tree, with failed branches and repeated goals', () => {
    const kb = 'p(X) :- q(X).\np(X) :- p(Y), s(Y, X).\np(X) :- r(X).\nr(a).';
    const { nodes } = proveStrictly({ kb, query: 'p(L)', method: 'backward', trace: true, maxAnswers: 9 }).trace;
    const find = (text) => nodes.find((node) => node.text === text);
    expect(nodes[0]).toMatchObject({ text: 'p(L)', parent: null, status: 'proved' });
    expect(find('q(X)')).toMatchObject({ status: 'failed', parent: find('p(X) :- q(X)').id });
    expect(find('p(Y)').sameAs).toBe(0);
    expect(find('r(a)')).toMatchObject({ status: 'proved', substitution: { X: 'a' } });
  });

  test('its work does not depend on facts that the query does not reach', () => {
    const steps = [200, 5000].map((size) => {
      return proveStrictly({ kb: [...chain(size), ...PATHS], query: 'Path(N1, N4)', method: 'backward' }).stats.steps;
    });
    expect(steps[1]).toBe(steps[0]);
  });
});
