import { parseDocument, DomUtils } from 'htmlparser2';
import { describe, expect, test } from 'vitest';
import { EXPORT_FORMATS, exportResult } from '../../shared/present/export.ts';
import { prove } from '../../shared/reasoner/prove.ts';
import { refusalOf } from '../support/reading.ts';

const SYLLOGISM = prove({
  kb: ['∀x (Man(x) → Mortal(x))', 'plato: Man(Plato)'],
  query: 'Mortal(who)',
  notation: { variables: 'lowercase' },
  method: 'forward',
});
const ALGEBRA = 'formulas(sos). x * e = x. end_of_list. formulas(goals). (a * e) * e = a. end_of_list.';
const HOSTILE = String.raw`'</text><script>&\\input{x}%$ ^~#_\u0000'`;

function boxesOf(svg: string) {
  return DomUtils.getElementsByTagName('g', parseDocument(svg, { xmlMode: true })).map((group) => {
    const [x, y] = group.attribs.transform.match(/-?[\d.]+/g)!.map(Number);
    const { width, height } = DomUtils.getElementsByTagName('rect', group)[0].attribs;
    const text = DomUtils.getElementsByTagName('text', group).map((line) => DomUtils.textContent(line));
    return {
      left: x - +width / 2,
      right: x + +width / 2,
      top: y,
      bottom: y + +height,
      text,
      style: group.attribs.class,
    };
  });
}

describe('the export as text', () => {
  test('gives the verdict, the answers, and each step with its parents and their substitutions', () => {
    const { body } = exportResult(SYLLOGISM, 'text');
    expect(body).toMatch(/^Entailed.*\nQuery: Mortal\(who\)\n[^]*\n {2}who = Plato\n/);
    expect(body).toMatch(/2\. Man\(Plato\) +premise plato\n/);
    expect(body).toMatch(/\. Mortal\(Plato\) +modus ponens: \d \{x\/Plato\}, \d\n/);
  });

  test('says why a verdict is unknown', () => {
    const result = prove({ kb: 'P', query: 'P', method: 'resolution', limits: { steps: 1 } });
    expect(exportResult(result, 'text').body).toMatch(/^Unknown: the search reached its step limit/);
  });

  test('has the table of an operation on several objects', () => {
    const kb = ['A ≠ B ∧ A ≠ C ∧ A ≠ D ∧ B ≠ C ∧ B ≠ D ∧ C ≠ D', 'F(x, y) = y'];
    expect(exportResult(prove({ kb }), 'text').body).toMatch(/F \| (\w \w \w \w)\n(?: +\w \| \1\n){4}/);
  });
});

describe('the export as SVG', () => {
  const result = prove({
    kb: ['P(A) ∨ P(B)', 'P(x) → Q(x) ∧ R(x)', `Q(x) ∧ R(x) → ${'Long'.repeat(30)}(x)`],
    query: `∃x ${'Long'.repeat(30)}(x)`,
  });
  const { body } = exportResult(result, 'svg');
  const boxes = boxesOf(body);

  test('has boxes that lie inside the picture and apart from each other', () => {
    const [width, height] = /width="(\d+)" height="(\d+)"/.exec(body)!.slice(1).map(Number);
    expect(boxes.length).toBeGreaterThan(10);
    for (const [i, box] of boxes.entries()) {
      expect([box.left >= 0, box.top >= 0, box.right <= width, box.bottom <= height]).not.toContain(false);
      const overlaps = (other) =>
        box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom;
      expect(boxes.slice(0, i).filter(overlaps)).toEqual([]);
    }
  });

  test('is a tree with the conclusion at the bottom, in which a step is derived once', () => {
    expect(body.match(/<path /g)).toHaveLength(boxes.length - 1);
    expect(boxes.toSorted((a, b) => b.bottom - a.bottom)[0]).toMatchObject({
      style: 'conclusion',
      text: ['⊥', expect.anything()],
    });
    const derived = boxes.filter(({ style }) => style !== 'repeated').map(({ text }) => text.join());
    expect([new Set(derived).size, derived.length < boxes.length]).toEqual([derived.length, true]);
  });

  test('has a root for each answer', () => {
    const { body: two } = exportResult(prove({ kb: ['P(A)', 'P(B)'], query: 'P(x)', maxAnswers: 2 }), 'svg');
    expect(boxesOf(two).filter(({ style }) => style === 'conclusion')).toHaveLength(2);
  });
});

describe('every export', () => {
  test('takes a proof that is thousands of steps deep', () => {
    const kb = ['P0', ...Array.from({ length: 3000 }, (_, i) => `P${i} → P${i + 1}`)];
    const result = prove({ kb, query: 'P3000', method: 'forward', limits: { timeMs: 60_000 } });
    for (const format of EXPORT_FORMATS) expect(exportResult(result, format).body).toContain('P2999');
  });

  test.each([
    ['text', '(a * e) * e'],
    ['svg', '(a * e) * e'],
    ['latex', String.raw`(a \mathbin{\textrm{*}} e)`],
    ['tstp', "'*'('*'(a, e), e)"],
  ] as const)('as %s writes an operator of Prover9 as %s', (format, text) => {
    expect(exportResult(prove({ kb: ALGEBRA }), format).body).toContain(text);
  });

  test('keeps a user’s names as text', () => {
    const [proof, model] = [`P(${HOSTILE})`, `Q(${HOSTILE})`].map((query) => prove({ kb: `P(${HOSTILE})`, query }));
    const { body } = exportResult(proof, 'svg');
    expect(body).not.toMatch(/<script|\0/);
    expect(
      boxesOf(body)
        .flatMap(({ text }) => text)
        .join(),
    ).toContain('</text><script>&');
    for (const result of [proof, model])
      expect(exportResult(result, 'latex').body).not.toMatch(/\\input|(?<!\\)[%#^~\0]/);
  });

  test('that needs a proof is refused without one', () => {
    const [model, unknown] = [
      prove({ kb: 'P', query: 'Q' }),
      prove({ kb: 'P', query: 'P', method: 'resolution', limits: { steps: 1 } }),
    ];
    expect(refusalOf(() => exportResult(model, 'svg')).code).toBe('no-evidence');
    expect(refusalOf(() => exportResult(unknown, 'latex')).code).toBe('no-evidence');
    expect(exportResult(unknown, 'tstp').body).toBe('% SZS status ResourceOut for problem\n');
  });
});
