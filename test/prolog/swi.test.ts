/** Each program in programs/ has `case(Goal)` clauses. Both systems print every case's solutions, or its error. */
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../support/programs.ts';
import { ask } from './ask.ts';

const REPORT = `
report :- forall(case(Goal), (
    catch(findall(Goal, Goal, Result), error(Error, _), Result = Goal-Error),
    numbervars(Result, 0, _), writeq(Result), nl)).
`;
const folder = new URL('programs/', import.meta.url);
const swipl = findProgram('swipl');

describe.skipIf(!swipl)('answers, their order, output and errors are those of SWI-Prolog', () => {
  test.each(readdirSync(folder))('%s', (name) => {
    const program = readFileSync(new URL(name, folder), 'utf8') + REPORT;
    const load = 'style_check(-singleton), load_files(program, [stream(user_input)])';
    const theirs = execFileSync(swipl, ['-q', '-g', load, '-g', 'report', '-t', 'halt'], {
      input: program,
      stdio: 'pipe',
    });
    const { verdict, output } = ask(program, 'report');
    expect(output.split('\n')).toEqual(String(theirs).split('\n'));
    expect(verdict).toBe('yes');
  });
});
