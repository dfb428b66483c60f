/** Counts work in units finer than a step, and passes whole steps on to the meter. */
import { Meter } from '../engine.ts';

const STEP_BITS = 2;
const UNITS_PER_STEP = 1 << STEP_BITS;

/** Arrays grow fourfold while that is cheap in memory, since copying them is a large part of a long search. */
export function grownLength(length: number): number {
  return length * (length < 2 ** 21 ? 4 : 2);
}

export class Gauge {
  /** A unit is about one hash probe or one visit to a term. */
  work = 0;
  readonly meter: Meter;

  /** Without a meter, the work belongs to no search. */
  constructor(meter: Meter = new Meter()) {
    this.meter = meter;
  }

  /** Whether the search should pause. */
  due(): boolean {
    if (this.work < UNITS_PER_STEP) return false;
    this.meter.steps += this.work >> STEP_BITS;
    this.work &= UNITS_PER_STEP - 1;
    return this.meter.due;
  }

  hold(bytes: number): void {
    this.meter.bytes += bytes;
  }

  /** A copy of `array` with room for at least `length` entries. */
  grow(array: Int32Array, length: number): Int32Array {
    const larger = new Int32Array(Math.max(length, grownLength(array.length)));
    larger.set(array);
    this.hold(larger.byteLength - array.byteLength);
    return larger;
  }
}
