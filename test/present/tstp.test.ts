/** E, which shares nothing with our kernel, confirms what the TSTP exports say. */
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import type { ProofRequest } from '../../shared/contract/proof.ts';
import { clausesOf } from '../../shared/clausify/clausify.ts';
import type { Engine } from '../../shared/engines/engine.ts';
import { inputOptionsOf } from '../../shared/engines/saturation/goal.ts';
import { codeInput } from '../../shared/engines/saturation/input.ts';
import { saturate } from '../../shared/engines/saturation/search.ts';
import { TEXTBOOK } from '../../shared/engines/saturation/strategy.ts';
import { exportResult } from '../../shared/present/export.ts';
import { prove } from '../../shared/reasoner/prove.ts';
import { evidenceOf } from '../../shared/reasoner/result.ts';
import { outcomeOf } from '../support/engines.ts';
import { problemOf } from '../support/logic.ts';
import { findProgram } from '../support/programs.ts';

const eprover = findProgram('eprover');

function statusBy(input: string) {
  const { stdout, stderr } = spawnSync(eprover!, ['--auto', '-s', '--cpu-limit=20'], { input, encoding: 'utf8' });
  return /SZS status (\w+)/.exec(stdout)?.[1] ?? stderr;
}

function follows(premises: string[], conclusion: string) {
  const axioms = premises.map((formula, i) => `fof(p${i}, axiom, ${formula}).`);
  return /^(?:Theorem|ContradictoryAxioms)$/.test(
    statusBy([...axioms, `fof(c, conjecture, ${conclusion}).`].join('\n')),
  );
}

function linesOf(tstp: string) {
  const form =
    /^(fof|cnf)\((\w+), (\w+), (.*?)(?:, inference\((\w+), \[status\((\w+)\)\], \[(.*)\]\)|, introduced\((\w+), \[\]\))?\)\.$/gm;
  return [...tstp.matchAll(form)].map(([, language, name, role, text, rule, status, parents, introduced]) => {
    const free = language === 'cnf' ? [...new Set(text.replace(/'[^']*'/g, '').match(/\b[A-Z]\w*/g))] : [];
    const formula = free.length > 0 ? `![${free.join()}]: (${text})` : `(${text})`;
    return { name, role, formula, rule: rule ?? introduced, status, parents: parents?.split(', ') ?? [] };
  });
}

/** Returns the rules that it has confirmed. */
function confirmSteps(tstp: string) {
  const lines = linesOf(tstp);
  expect(lines).toHaveLength(tstp.split('\n').filter((line) => /^[^%]/.test(line)).length);
  for (const { name, formula, rule, status, parents } of lines) {
    const cited = parents.map((parent) => lines.find((line) => line.name === parent)!.formula);
    if (status === 'thm' || rule === 'tautology') expect(follows(cited, formula), `${name} in\n${tstp}`).toBe(true);
    // A Skolemized formula is the stronger one.
    if (status === 'esa') expect(follows([formula], cited[0]), name).toBe(true);
    if (status === 'cth') expect(follows(cited, `~ ${formula}`), name).toBe(true);
  }
  return lines.map(({ rule }) => rule);
}

const tstpOf = (request: ProofRequest) => exportResult(prove(request), 'tstp').body;
const GROUP = ['M(E, x) = x', 'M(I(x), x) = E', 'M(M(x, y), z) = M(x, M(y, z))'];

const splitting: Engine = {
  start({ problem }, meter) {
    const clauses = clausesOf(problem, 'plain');
    function* run() {
      const input = yield* codeInput([...clauses.premises, ...clauses.query], inputOptionsOf(problem, clauses), meter);
      return yield* saturate(input, { ...TEXTBOOK, splits: 'kept' }, { maxAnswers: 1 }, meter).run;
    }
    return { run: run() };
  },
};

describe.skipIf(!eprover)('E', () => {
  test.each<[string, ProofRequest]>([
    [
      'skolemize',
      { kb: ['∀x (Tree(x) → ∃y Feeds(y, x))', 'Tree(Élan)'], query: '∃x ∃y Feeds(x, y)', method: 'resolution' },
    ],
    ['resolve', { kb: '∀x ∀y (P(x) ∨ P(y))', query: '∃x ∃y (P(x) ∧ P(y))', method: 'resolution' }],
    ['paramodulate', { kb: GROUP, query: '∀x M(x, I(x)) = E' }],
    ['modus_ponens', { kb: ['P(x) ∧ P(x, 1) → Q(x)', 'P(P)', 'P(y, z)'], query: 'Q(x)', method: 'forward' }],
    [
      'tautology',
      { kb: ['A = B ∨ A = C', 'P(F(x)) ∨ x = A', 'P(F(B)) ∧ P(F(C))'], query: 'P(F(A))', method: 'propositional' },
    ],
  ])('confirms each step of a proof that uses %s', (rule, request) => {
    expect(confirmSteps(tstpOf(request))).toContain(rule);
  });

  test('confirms each step of a proof by splitting', () => {
    const request = { kb: ['∀x ∀y (P(x) ∨ F(y) = A)', '∀x ∀y (¬P(F(x)) ∨ Q(y))', '¬Q(B)'], query: 'F(B) = F(C)' };
    const problem = problemOf(request.kb, request.query);
    const evidence = evidenceOf(problem, outcomeOf(splitting, problem));
    expect(confirmSteps(exportResult({ ...prove(request), evidence }, 'tstp').body)).toContain('definition');
  });

  test('does not confirm a step that is wrong', () => {
    const tstp = tstpOf({ kb: ['P → Q', 'P'], query: 'Q', method: 'resolution' });
    expect(() => confirmSteps(tstp.replace("~ 'P' | 'Q'", "'P' | 'Q'"))).toThrow();
  });

  test('reads an exported proof as it stands', () => {
    expect(statusBy(tstpOf({ kb: GROUP, query: '∀x M(x, E) = x' }))).toMatch(/Theorem|ContradictoryAxioms/);
  });

  test('confirms that an exported model makes the premises true and the query false', () => {
    const [premise, query] = ['![X]: (r(X, f(X)) & ~ r(X, X) & p(a))', '![X]: p(X)'];
    // E 2.6 is incomplete for distinct objects, so it gets plain constants that are said to differ.
    const tstp = tstpOf({ kb: `fof(a, axiom, ${premise}).`, query }).replace(/"(\d)"/g, 'o$1');
    const facts = [...linesOf(tstp).map(({ formula }) => formula), 'o0 != o1'];
    expect(follows(facts, `(${premise}) & ~ ${query}`)).toBe(true);
    expect(prove({ kb: facts.map((fact, i) => `fof(f${i}, axiom, ${fact}).`) }).verdict).toBe('consistent');
  });
});
