/** Stored KBs: reading a new one, finding the one that a request names, and viewing a frame. */
import { InputError } from '../../shared/contract/input-error.ts';
import type { Warning } from '../../shared/contract/notation.ts';
import { MAX_KB_BYTES, MAX_KB_DEPTH } from '../../shared/contract/service-limits.ts';
import { KbRequest } from '../../shared/contract/stored-kb.ts';
import type { Frame } from '../../shared/contract/traces/frames.ts';
import { validate } from '../../shared/contract/validate.ts';
import { viewFrame } from '../../shared/engines/frames/view.ts';
import { newId } from '../../shared/jobs/ids.ts';
import { ownKb } from '../../shared/jobs/ownership.ts';
import { FORMAT, type KbHead } from '../../shared/jobs/records.ts';
import { ServiceError } from '../../shared/jobs/service-error.ts';
import type { StoreReader } from '../../shared/jobs/store.ts';
import { keepReading, readSource, storedReading } from '../../shared/jobs/stored-kbs.ts';
import type { Reading } from '../../shared/syntax/reading.ts';
import { type DeskContext, jsonIn, type Upload } from './upload.ts';

/** The stored KB of a request that may name none. */
interface NamedKb {
  readonly ids: string[];
  readonly bytes: number;
  readonly depth: number;
  readonly reading?: Reading;
}

export async function namedKb(id: string | undefined, tenant: string, store: StoreReader): Promise<NamedKb> {
  if (id === undefined) return { ids: [], bytes: 0, depth: 0 };
  const { bytes, depth } = await ownKb(id, tenant, store);
  return { ids: [id], bytes, depth, reading: await storedReading(id, store) };
}

export interface KbDraft {
  readonly head: KbHead;
  readonly text: string;
  readonly warnings: readonly Warning[];
}

export async function draftKb({ tenant, bytes }: Upload, { store }: DeskContext): Promise<KbDraft> {
  const { extends: baseId, name, ...source } = validate(KbRequest, jsonIn(bytes));
  const base = await namedKb(baseId, tenant, store);
  const text = JSON.stringify(source);
  const size = { bytes: base.bytes + text.length, depth: base.depth + 1 };
  if (size.bytes > MAX_KB_BYTES) {
    const message = `A KB may have ${MAX_KB_BYTES / 2 ** 20} MB of text, with those it extends`;
    throw new InputError('too-large', [{ path: 'kb', message }]);
  }
  if (size.depth > MAX_KB_DEPTH) {
    const message = `A chain of KBs that extend one another may be ${MAX_KB_DEPTH} long. Tell more at a time`;
    throw new InputError('too-complex', [{ path: 'extends', message }]);
  }
  const reading = readSource(source, base.reading);
  const { notation, premises, prolog, frames, impurities, warnings } = reading;
  const sentences = (prolog && impurities?.length ? prolog : (frames ?? premises)).length;
  const identity = { format: FORMAT, id: newId('kb'), tenant, createdAt: Date.now() } as const;
  const head = { ...identity, name, extends: baseId, syntax: notation.syntax, sentences, ...size };
  keepReading(head, reading);
  return { head, text, warnings };
}

export async function frameOfKb(
  { tenant, id, name }: { tenant: string; id: string; name: string },
  { store }: DeskContext,
): Promise<Frame> {
  const { reading } = await namedKb(id, tenant, store);
  if (reading?.notation.syntax !== 'frames') {
    throw new ServiceError(
      422,
      'not-frames',
      `Only a KB in the syntax frames has frames; this one is ${reading?.notation.syntax}`,
    );
  }
  return viewFrame(reading, name);
}
