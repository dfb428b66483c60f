/** The files that `resolvent grade` reads. */
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Assignment } from '../../shared/contract/assignment.ts';
import { InputError } from '../../shared/contract/input-error.ts';
import { ReadingOptions } from '../../shared/contract/responses.ts';
import { validate } from '../../shared/contract/validate.ts';
import { decodeText, markDoubtful } from '../../shared/syntax/decode.ts';
import type { Options } from './options.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder',
  EISDIR: 'This is a folder, not a file',
  EACCES: 'Permission is denied',
  EEXIST: 'This is a file, not a folder',
  ENOTDIR: 'A part of this path is not a folder',
};

/** Runs `use`, and reports a failure of the file system as a fault of that path. */
export function atPath<Result>(path: string, use: () => Result): Result {
  try {
    return use();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    throw new InputError('unreadable-file', [{ path, message: REASONS[code ?? ''] ?? message }]);
  }
}

export function readBytes(path: string): Uint8Array {
  return atPath(path, () => readFileSync(path));
}

/** A file is the answer to the question that it is named after, whatever its extension and however deep it lies. */
function folderAsResponses(folder: string, { questions }: Assignment, student: string): Uint8Array {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => !/(?:^|[\\/])(?:\.|__MACOSX)/.test(file) && statSync(join(folder, file)).isFile())
    .sort();
  const answers = questions.map(({ id }) => {
    const own = files.filter((file) =>
      [parse(file).name, parse(file).base].some((name) => name.toLowerCase() === id.toLowerCase()),
    );
    if (own.length > 1) {
      const message = `Several files could be the answer to "${id}": ${own.join(', ')}`;
      throw new InputError('unreadable-responses', [{ path: folder, message }]);
    }
    const { text, guessed } = decodeText(own.length > 0 ? readBytes(join(folder, own[0])) : new Uint8Array(), folder);
    return { id, isGiven: own.length > 0, text: guessed ? markDoubtful(text) : text };
  });
  if (!answers.some(({ isGiven }) => isGiven)) {
    const message = `No file is named after a question, as ${questions[0].id}.txt would be`;
    throw new InputError('unreadable-responses', [{ path: folder, message }]);
  }
  const submission = { student, answers: Object.fromEntries(answers.map(({ id, text }) => [id, text])) };
  return new TextEncoder().encode(JSON.stringify([submission]));
}

export function readResponseBytes(path: string, assignment: Assignment, { student = 'student' }: Options): Uint8Array {
  return atPath(path, () =>
    statSync(path).isDirectory() ? folderAsResponses(path, assignment, student) : readFileSync(path),
  );
}

export function readingOptionsOf({ column, answers, attempt, encoding, sheet, headerRow }: Options): ReadingOptions {
  const columns = { ...column, ...(answers && { questions: answers }) };
  return validate(ReadingOptions, { columns, attempt, encoding, sheet, headerRow }, ['options']);
}
