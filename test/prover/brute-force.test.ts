import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decideWith } from '../../shared/reasoner/decide.ts';
import { ENGINES } from '../../shared/reasoner/methods.ts';
import { printTptp } from '../../shared/syntax/tptp/print.ts';
import { FAMILIES, formulaProblems, sample } from './problems.ts';

const LIMITS = { steps: 1_000_000, timeMs: 60_000, memoryMb: 512 };
const MONADIC = {
  functions: [],
  predicates: [
    ['P', 1],
    ['Q', 1],
    ['S', 0],
  ],
  equality: false,
  termDepth: 0,
};

/** With two monadic predicates, objects differ only in which of them hold, so these are all the structures that matter. */
function* structures() {
  for (let present = 1; present < 16; present++) {
    const objects = [0, 1, 2, 3].filter((kind) => present & (1 << kind));
    for (const A of objects) for (const B of objects) for (const S of [false, true]) yield { objects, A, B, S };
  }
}

function holds(formula, world) {
  const inner = (each) => holds(each, world);
  const instances = () => world.objects.map((object) => holds(formula.body, { ...world, [formula.variable]: object }));
  switch (formula.kind) {
    case 'truth':
      return formula.value;
    case 'atom':
      return formula.name === 'S' ? world.S : (world[formula.args[0].name] & (formula.name === 'P' ? 1 : 2)) !== 0;
    case 'not':
      return !inner(formula.body);
    case 'and':
      return formula.operands.every(inner);
    case 'or':
      return formula.operands.some(inner);
    case 'implies':
      return !inner(formula.left) || inner(formula.right);
    case 'forall':
      return !instances().includes(false);
    case 'exists':
      return instances().includes(true);
    default:
      return (inner(formula.left) === inner(formula.right)) === (formula.kind === 'iff');
  }
}

function isEntailed({ premises, query }) {
  return [...structures()].every(
    (world) => holds(query.formula, world) || !premises.every(({ formula }) => holds(formula, world)),
  );
}

const kindOf = (method, problem) =>
  decideWith(ENGINES[method], { problem, maxAnswers: 1, trace: false }, LIMITS, {}).kind;

describe('verdicts', () => {
  it.each(['auto', 'resolution'])('of %s agree with brute force on random monadic problems', (method) => {
    const seen = new Set();
    for (const problem of sample(formulaProblems(MONADIC), 200, 3)) {
      const expected = isEntailed(problem) ? 'proof' : 'model';
      expect(kindOf(method, problem), printTptp(problem)).toBe(expected);
      seen.add(expected);
    }
    expect(seen.size).toBe(2);
  });

  it('do not change when the premises are shuffled', () => {
    const shuffled = fc
      .oneof(FAMILIES.formulas, FAMILIES['clauses with equality'], FAMILIES.definitions)
      .chain((problem) =>
        fc.tuple(fc.constant(problem), fc.shuffledSubarray(problem.premises, { minLength: problem.premises.length })),
      );
    for (const [problem, premises] of sample(shuffled, 150, 5)) {
      expect(kindOf('auto', { ...problem, premises }), printTptp(problem)).toBe(kindOf('auto', problem));
    }
  });
});
