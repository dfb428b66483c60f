/** What the readers make of a text, in a form that a test can state. */
import { InputError } from '../../shared/contract/input-error.ts';
import { type KbOptions, describeReading, readKb } from '../../shared/syntax/read.ts';

/** Each sentence fully bracketed, then the goal after `?`. */
export function sentencesIn(kb: string | string[], options: KbOptions = {}) {
  const reading = readKb(kb, options);
  const { sentences, query } = describeReading(reading, reading.conjecture);
  return [...sentences.map(({ text }) => text), ...(query ? [`? ${query}`] : [])];
}

export function warningsIn(kb: string | string[], options: KbOptions = {}) {
  const { warnings, conjecture } = readKb(kb, options);
  return [...warnings, ...(conjecture?.warnings ?? [])].map(({ code }) => code);
}

export function refusalOf(act: () => unknown): InputError {
  try {
    act();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted');
}
