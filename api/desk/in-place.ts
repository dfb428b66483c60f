/** A desk that computes on the calling thread. */
import type { StoreReader } from '../../shared/jobs/store.ts';
import type { Computations } from '../../shared/jobs/threads/protocol.ts';
import { DESK_WORK, type Desk } from './desk.ts';

export function deskInPlace(store: StoreReader): Desk {
  return async (name, input) => (DESK_WORK as Computations)[name](input as never, { store } as never) as never;
}
