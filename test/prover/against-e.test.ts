import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { decide } from '../../shared/reasoner/decide.ts';
import { printTptp } from '../../shared/syntax/tptp/print.ts';
import { findProgram } from '../support/programs.ts';
import { EFFORT, FAMILIES, sample } from './problems.ts';
import { runStrategy, strategies } from './strategies.ts';

const eprover = findProgram('eprover');
const PROBLEMS = 50;
const STRATEGIES_EACH = 5;

/** True if E refutes the problem, false if it saturates it. */
function refutedByE(text) {
  const { stdout } = spawnSync(eprover, ['--auto', '-s', '--processed-clauses-limit=300', '--cpu-limit=2'], {
    input: text,
    encoding: 'utf8',
  });
  const status = /SZS status (\w+)/.exec(stdout)?.[1];
  if (['Theorem', 'Unsatisfiable', 'ContradictoryAxioms'].includes(status)) return true;
  return ['Satisfiable', 'CounterSatisfiable'].includes(status) ? false : undefined;
}

function refuse(reason) {
  throw new Error(reason);
}

describe.skipIf(!eprover)('verdicts on random problems', () => {
  it.each(Object.keys(FAMILIES))(
    'agree with E on %s, by the portfolio and by any strategy',
    (family) => {
      const settings = sample(strategies, PROBLEMS * STRATEGIES_EACH, 7);
      const seen = { proof: 0, model: 0, saturation: 0, unknown: 0 };
      for (const problem of sample(FAMILIES[family], PROBLEMS, 11)) {
        const text = printTptp(problem);
        const { kind } = decide(problem, { steps: 100_000 }, { onKernelRejection: refuse });
        const isRefutable = refutedByE(text) ?? { proof: true, model: false }[kind];
        const wrong = { true: ['model', 'saturation'], false: ['proof'] }[isRefutable] ?? [];
        expect(wrong, text).not.toContain(kind);
        seen[kind]++;
        for (const strategy of settings.splice(0, STRATEGIES_EACH)) {
          expect(wrong, `${text}\n${JSON.stringify(strategy)}`).not.toContain(runStrategy(problem, strategy, 10_000));
        }
      }
      expect(Math.min(seen.proof, seen.model)).toBeGreaterThan(2 * EFFORT);
      expect(seen.unknown).toBeLessThan(2 * EFFORT);
    },
    60_000 * EFFORT,
  );
});
