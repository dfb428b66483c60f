/** The trace of a run, in Byrd's four-port model. */
import { MAX_TRACE_ENTRIES } from '../../../contract/search-limits.ts';
import type { PrologTrace } from '../../../contract/traces/prolog.ts';

type Event = PrologTrace['events'][number];

export class Ports {
  /** While this holds, goals go through the library's tracing interpreter. A full trace turns it off. */
  isTracing = false;
  readonly trace: PrologTrace = { kind: 'prolog', events: [], truncated: false };

  record(event: Event): void {
    if (this.trace.events.length < MAX_TRACE_ENTRIES) this.trace.events.push(event);
    else {
      this.trace.truncated = true;
      this.isTracing = false;
    }
  }
}
