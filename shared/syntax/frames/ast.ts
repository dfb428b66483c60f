import type { Place } from '../reading.ts';

export interface FrameStatement {
  readonly place: Place;
}

export interface FrameQuery {
  readonly place: Place;
}
