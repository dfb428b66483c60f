import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../shared/contract/input-error.ts';
import { freeVariables } from '../../shared/logic/formula.ts';
import { substituteAtom } from '../../shared/logic/substitution.ts';
import { application, termKey } from '../../shared/logic/term.ts';
import { decide, decideWith } from '../../shared/reasoner/decide.ts';
import { ENGINES } from '../../shared/reasoner/methods.ts';
import { printTptp } from '../../shared/syntax/tptp/print.ts';
import { formulas, problemOf } from '../support/logic.ts';
import { EFFORT, FAMILIES, formulaProblems, sample } from './problems.ts';

const METHODS = ['auto', 'resolution', 'forward', 'backward', 'propositional'];
const LIMITS = { steps: 20_000, timeMs: 60_000, memoryMb: 512 };

function refuse(reason) {
  throw new Error(reason);
}

/** The outcome of each method that takes the problem. */
function outcomesOf(problem, maxAnswers) {
  const task = { problem, maxAnswers, trace: false };
  return METHODS.flatMap((method) => {
    try {
      ENGINES[method].admit?.(task);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
    return [{ method, ...decideWith(ENGINES[method], task, LIMITS, { onKernelRejection: refuse }) }];
  });
}

describe('the methods', { timeout: 60_000 * EFFORT }, () => {
  it('never contradict one another', () => {
    const problems = fc.oneof(formulaProblems({ depth: 1, termDepth: 1 }), ...Object.values(FAMILIES));
    const decided = new Set();
    for (const problem of sample(problems, 150, 21)) {
      const outcomes = outcomesOf(problem, 1).filter(({ kind }) => kind !== 'unknown');
      expect(new Set(outcomes.map(({ kind }) => kind === 'proof')).size, printTptp(problem)).toBeLessThan(2);
      for (const { method } of outcomes) decided.add(method);
    }
    expect(decided.size).toBe(METHODS.length);
  });

  it('call a list of answers complete only if no other constant is one', () => {
    const language = {
      constants: ['A', 'B', 'C'],
      depth: 1,
      termDepth: 0,
      predicates: [
        ['P', 1],
        ['Q', 1],
      ],
    };
    const asked = formulas({ ...language, depth: 0, variables: ['x'] }).filter(
      (each) => freeVariables(each).size === 1,
    );
    let lists = 0;
    for (const [random, formula] of sample(fc.tuple(formulaProblems(language), asked), 150, 22)) {
      const premises = [...random.premises, ...problemOf('Named(A, B, C)').premises];
      const problem = { premises, query: { formula, variables: ['x'] } };
      const text = printTptp(problem);
      const holdsOf = (term) =>
        decide({ premises, query: { formula: substituteAtom(formula, new Map([['x', term]])), variables: [] } })
          .kind === 'proof';
      const entailed = language.constants.map((name) => application(name)).filter(holdsOf);
      for (const { method, answersComplete, theorem } of outcomesOf(problem, 10)) {
        if (!answersComplete || theorem.premisesInconsistent) continue;
        lists++;
        const listed = theorem.answers.map(([term]) => term);
        if (listed.some(({ kind }) => kind === 'variable')) continue;
        expect(listed.map(termKey), `${method}: ${text}`).toEqual(expect.arrayContaining(entailed.map(termKey)));
      }
    }
    expect(lists).toBeGreaterThan(20);
  });
});
