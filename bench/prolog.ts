/** The Prolog machine beside SWI-Prolog with optimised arithmetic, on the classic programs. */
import { readFileSync } from 'node:fs';
import { prove } from '../shared/reasoner/prove.ts';
import { type Timed, compare, timeOurs, timeSwi } from './support/swi.ts';

const kb = readFileSync(new URL('programs/classics.pl', import.meta.url), 'utf8');

function race(name: string, query: string, target?: number): [Timed, Timed] {
  const ours = (): string => {
    const { verdict, answers } = prove({ kb, query, method: 'prolog', limits: { timeMs: 120_000 } });
    return answers?.[0]?.Result ?? verdict;
  };
  return compare(
    name,
    () => timeOurs(ours),
    () => timeSwi(kb, query),
    target,
  );
}

const REVERSALS = 40_000;
/** Reversing 30 items takes 31 calls of nrev/2 and 465 of app/3. */
const INFERENCES = 496 * REVERSALS;

const reversing = race(
  'naive reverse of 30 items',
  `numlist(1, 30, L), times(${REVERSALS}, nrev(L, _)), nrev(L, Result)`,
  0.25,
);
const [ours, theirs] = reversing.map(({ seconds }) => (INFERENCES / seconds / 1e6).toFixed(1));
console.log(`  million inferences per second: Resolvent ${ours}, SWI-Prolog ${theirs}`);
race('10 queens, all solutions', 'aggregate_all(count, queens(10, _), Result)');
race('zebra puzzle, 500 times', 'times(500, zebra(_)), zebra(Result)');
race('tak(24, 16, 8)', 'tak(24, 16, 8, Result)');
race('recursion 2,000,000 deep', 'numlist(1, 2000000, _L), count(_L, Result)');
race('sieve to 100,000 by assert and retract', 'primes(100000, Result)');
