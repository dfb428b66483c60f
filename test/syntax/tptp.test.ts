import { describe, expect, test } from 'vitest';
import { readKb, readQuery } from '../../shared/syntax/read.ts';
import { refusalOf, sentencesIn, warningsIn } from '../support/reading.ts';

const axiom = (formula: string) => `fof(a, axiom, ${formula}).`;

describe('TPTP', () => {
  test.each([
    ['![X, Y]: ?[Z]: r(X, f(Y), Z)', '∀X ∀Y ∃Z r(X, f(Y), Z)'],
    ['![X]: p(X) => q', '(∀X p(X)) → q'],
    ['p <= q', 'q → p'],
    ['p <~> q', 'p ⊕ q'],
    ['p ~| q', '¬(p ∨ q)'],
    ['p ~& q', '¬(p ∧ q)'],
    ['~ a = b | a != c | $false', 'a ≠ b ∨ a ≠ c ∨ ⊥'],
    ["'p'(x) & 'Big name'", "p(x) ∧ 'Big name'"],
  ])('%s is read as %s', (formula, read) => {
    expect(sentencesIn(axiom(formula))).toEqual([read]);
  });

  test('comments and annotations are skipped, and a clause is universal', () => {
    const text = "% c\n/* c */\ncnf(7, negated_conjecture, p(X) | ~ q(X), file('x.p', a), [useful]).";
    expect(sentencesIn(text)).toEqual(['∀X (p(X) ∨ ¬q(X))']);
    expect(readKb(text).premises[0]).toMatchObject({ name: '7', role: 'goal', place: { line: 3 } });
  });

  test('several conjectures must all follow', () => {
    expect(sentencesIn('fof(a, conjecture, p).\nfof(b, conjecture, q).')).toEqual(['? p ∧ q']);
  });

  test('a question and a bare query ask for values', () => {
    expect(readKb('fof(q, question, ?[X]: p(X)).').conjecture?.query?.variables).toEqual(['X']);
    expect(readQuery('p(Who)', readKb(axiom('p(a)'))).query?.variables).toEqual(['Who']);
  });

  test('an unbound variable of a formula is reported', () => {
    expect(warningsIn(axiom('p(X)'))).toEqual(['ambiguous-variable']);
  });

  test('numbers and distinct objects differ, and a quoted numeral is an ordinary name', () => {
    expect(sentencesIn(axiom('f(1) = 02'))).toEqual(['f(1) = 2', '1 ≠ 2']);
    expect(readKb(axiom('f("a") = "b"')).premises).toHaveLength(2);
    expect(readKb(axiom("f('1') = '2' & p(1)")).premises).toHaveLength(1);
  });

  test('includes nest, may select formulas, and count once', () => {
    const includes = {
      'a.ax': "include('b.ax', [two]).\nfof(one, axiom, p).",
      'b.ax': 'fof(two, axiom, q).\nfof(three, axiom, r).',
    };
    expect(sentencesIn("include('a.ax').\ninclude('a.ax').", { includes })).toEqual(['q', 'p']);
  });

  test.each([
    [axiom('p & q | r'), 'syntax-error', 'needs brackets'],
    [axiom('P'), 'syntax-error', 'starts in lower case'],
    ['fof(a, axoim, p).', 'syntax-error', 'a role'],
    [axiom('$less(1, 2)'), 'unsupported', '$less'],
    ['tff(a, axiom, p).', 'unsupported', 'TFF'],
    ["include('/etc/hostname').", 'missing-include', 'is not in “includes”'],
    ["include('constructor').", 'missing-include', 'is not in “includes”'],
    ["include('loop').", 'syntax-error', 'includes itself'],
    ["include('one', [other]).", 'syntax-error', 'no formula named'],
  ])('%s is refused', (text, code, message) => {
    const error = refusalOf(() => readKb(text, { includes: { loop: "include('loop').", one: axiom('p') } }));
    expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
  });

  test('reading goes on after a fault', () => {
    const { errors } = refusalOf(() => readKb(`${axiom('p(')}\nfof(b, axiom, q)\n${axiom('r')}\n${axiom('& s')}`));
    expect(errors.map(({ line }) => line)).toEqual([1, 3, 4]);
  });
});
