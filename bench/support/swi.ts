/** Runs SWI-Prolog as the peer, and reports ratios of processor time. */
import { execFileSync } from 'node:child_process';

export interface Timed {
  readonly seconds: number;
  /** What was computed, so that both sides can be seen to agree. */
  readonly result: string;
}

/** A worker is long-lived, so the runs include some after the compiler has warmed up. */
const REPEATS = 5;

/** The processor time of `goal` alone, without start-up and loading, and the value that it gives `Result`. */
export function timeSwi(program: string, goal: string): Timed {
  const load = 'load_files(program, [stream(user_input)])';
  const timed = `statistics(process_cputime, T0), ${goal}, statistics(process_cputime, T1), T is T1 - T0, writeq(T), nl, writeq(Result)`;
  const output = execFileSync('swipl', ['-q', '-O', '-g', load, '-g', timed, '-t', 'halt'], { input: program });
  const [seconds, result] = String(output).split('\n');
  return { seconds: Number(seconds), result };
}

export function timeOurs(run: () => string): Timed {
  const before = process.cpuUsage();
  const result = run();
  const { user, system } = process.cpuUsage(before);
  return { seconds: (user + system) / 1e6, result };
}

/** Takes the best of a few runs of each, in turn. Sets the exit status if ours is below `target` times the peer's speed. */
export function compare(name: string, ours: () => Timed, theirs: () => Timed, target?: number): [Timed, Timed] {
  const runs = Array.from({ length: REPEATS }, () => [ours(), theirs()]);
  const [a, b] = [0, 1].map((side) => runs.map((run) => run[side]).sort((x, y) => x.seconds - y.seconds)[0]);
  if (a.result !== b.result) throw new Error(`${name}: Resolvent gives ${a.result}, and SWI-Prolog ${b.result}`);
  const speed = b.seconds / a.seconds;
  const verdict = target === undefined ? '' : ` (target ${target}: ${speed >= target ? 'met' : 'MISSED'})`;
  const times = `Resolvent ${a.seconds.toFixed(3)} s   SWI-Prolog ${b.seconds.toFixed(3)} s`;
  console.log(`${name.padEnd(44)} ${times}   ${speed.toFixed(2)} × its speed${verdict}`);
  if (target !== undefined && speed < target) process.exitCode = 1;
  return [a, b];
}
