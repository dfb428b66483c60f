/** Load, timing and reporting for the service benchmarks. */
import type { Api } from '../../test/support/api.ts';
import { smallProof } from '../../test/support/workloads.ts';

let proofs = 0;

/** Submits a small proof, each time another, and waits for its result. The peer takes the same request. */
export async function proveOne(api: Api): Promise<void> {
  const { state } = await api.run('/v1/proofs', smallProof(proofs++));
  if (state !== 'done') throw new Error(`A job ended as ${state}`);
}

export async function msOf(action: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await action();
  return performance.now() - began;
}

/** Does `count` actions, `clients` at a time. */
export async function repeat(count: number, clients: number, action: () => Promise<unknown>): Promise<void> {
  let left = count;
  const client = async (): Promise<void> => {
    while (left-- > 0) await action();
  };
  await Promise.all(Array.from({ length: clients }, client));
}

/** Measures each side in turn, round after round, so that a change in the machine's load falls on all alike. */
export async function inTurn(rounds: number, sides: readonly (() => Promise<number>)[]): Promise<number[][]> {
  const samples = sides.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [side, measure] of sides.entries()) samples[side].push(await measure());
  }
  return samples;
}

export function quantile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(share * samples.length) - 1];
}

export function median(samples: readonly number[]): number {
  return quantile(samples, 0.5);
}

export function show(name: string, value: number, unit: string): void {
  console.log(`${name.padEnd(48)} ${value.toFixed(value < 100 ? 2 : 0).padStart(9)} ${unit}`);
}

/** Sets the exit status if the target is missed. */
export function judge(ratio: number, bound: 'at most' | 'at least', target: number): void {
  const met = bound === 'at most' ? ratio <= target : ratio >= target;
  show('ratio', ratio, `(target ${bound} ${target}: ${met ? 'met' : 'MISSED'})`);
  if (!met) process.exitCode = 1;
}
