import type { Place } from '../reading.ts';

export interface PrologClause {
  readonly place: Place;
  /** The clause as read. */
  readonly text: string;
}

export interface PrologQuery {
  readonly text: string;
}
