/** How method `auto` behaves at size: time among irrelevant sentences, and memory at its limit. Each run is a process. */
import { execFileSync } from 'node:child_process';
import type { ProofRequest } from '../shared/contract/proof.ts';
import { prove } from '../shared/reasoner/prove.ts';

interface Measurement {
  readonly outcome: string;
  readonly seconds: number;
  readonly megabytesAboveIdle: number;
}

const MAX_TIME_RATIO = 15;
const MAX_MEMORY_RATIO = 1.5;
const MEMORY_LIMITS = [128, 512];

/** Ten sentences with a case split prove the query. The rest are rules and facts of the same kind, about other things. */
function haystack(size: number): ProofRequest {
  const chain = Array.from({ length: 7 }, (_, i) => `Link${i}(x) → Link${i + 1}(x)`);
  const needles = ['Link0(Ann) ∨ Other(Ann)', 'Other(x) → Link3(x)', 'Link7(x) → Goal(x)', ...chain];
  const hay = Array.from({ length: size - needles.length }, (_, i) =>
    i % 2
      ? `Knows(C${i}, C${(7 * i) % size})`
      : `Kind${i}(x) ∧ Knows(x, y) → Kind${(i + 2) % size}(y) ∨ ¬Kind${(3 * i) % size}(y)`,
  );
  return {
    kb: [...hay.slice(0, size / 2), ...needles, ...hay.slice(size / 2)],
    query: 'Goal(Ann)',
    limits: { timeMs: 120_000 },
  };
}

/** Problems that no search here finishes. */
const ENDLESS: Readonly<Record<string, Pick<ProofRequest, 'kb' | 'query'>>> = {
  'Robbins algebras are Boolean': {
    kb: ['A(x, y) = A(y, x)', 'A(A(x, y), z) = A(x, A(y, z))', 'N(A(N(A(x, y)), N(A(x, N(y))))) = x'],
    query: '∀x ∀y A(N(A(x, N(y))), N(A(N(x), N(y)))) = y',
  },
  'only infinite models': {
    kb: [
      '¬Lt(x, x)',
      'Lt(x, y) ∧ Lt(y, z) → Lt(x, z)',
      'Lt(x, S(x))',
      'Lt(x, y) → Lt(x, M(x, y)) ∧ Lt(M(x, y), y)',
      'Lt(x, y) ∨ Lt(y, x) ∨ x = y',
      'P(M(x, y)) ∧ P(x) → P(M(y, S(x))) ∨ ¬P(y)',
    ],
  },
};

function measure(request: ProofRequest): Measurement {
  const idle = process.memoryUsage.rss();
  const { verdict, stoppedBy, stats } = prove(request);
  const megabytesAboveIdle = (1024 * process.resourceUsage().maxRSS - idle) / 2 ** 20;
  return { outcome: stoppedBy ?? verdict, seconds: stats.timeMs / 1000, megabytesAboveIdle };
}

function inOwnProcess(problem: string, size: number): Measurement {
  return JSON.parse(String(execFileSync(process.execPath, [process.argv[1], problem, `${size}`]))) as Measurement;
}

function report(line: string, ratio: number, most: number, isRight: boolean): void {
  const isMet = isRight && ratio <= most;
  console.log(`${line}: ratio ${ratio.toFixed(2)} (at most ${most}: ${isMet ? 'met' : 'MISSED'})`);
  if (!isMet) process.exitCode = 1;
}

const [problem, size] = process.argv.slice(2);
if (problem) {
  const limits = { memoryMb: Number(size), timeMs: 300_000 };
  console.log(JSON.stringify(measure(problem in ENDLESS ? { ...ENDLESS[problem], limits } : haystack(Number(size)))));
} else {
  const [small, large] = [10_000, 100_000].map((sentences) => inOwnProcess('haystack', sentences));
  const times = `10 of 10,000 sentences ${small.seconds.toFixed(2)} s, of 100,000 ${large.seconds.toFixed(2)} s`;
  report(
    times,
    large.seconds / small.seconds,
    MAX_TIME_RATIO,
    small.outcome === 'entailed' && large.outcome === 'entailed',
  );
  for (const name of Object.keys(ENDLESS)) {
    for (const limit of MEMORY_LIMITS) {
      const { outcome, megabytesAboveIdle } = inOwnProcess(name, limit);
      const line = `${name}, limit ${limit} MB, stopped by ${outcome}, ${megabytesAboveIdle.toFixed(0)} MB above idle`;
      report(line, megabytesAboveIdle / limit, MAX_MEMORY_RATIO, outcome === 'memory');
    }
  }
}
