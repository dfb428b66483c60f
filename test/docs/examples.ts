/**
 * The examples in a Markdown page.
 *
 * - A `console` block holds commands after "$ ", each followed by its output. In the output, `...` stands for any text.
 * - A block whose fence has `file=NAME` is written to that file first.
 */
import { spawnSync } from 'node:child_process';

const FENCE = /^( *)```(.*)\n([^]*?)^\1```$/gm;

function isComplete(command) {
  const { status, stderr } = spawnSync('bash', ['-n'], { input: command, encoding: 'utf8' });
  return status === 0 && stderr === '' && !command.endsWith('\\');
}

function commandsIn(lines, firstLine) {
  const commands = [];
  for (let at = 0; at < lines.length; at++) {
    if (!lines[at].startsWith('$ ')) {
      if (commands.length === 0) throw new Error(`Line ${firstLine + at} is output, but no command comes before it`);
      commands.at(-1).output += `${lines[at]}\n`;
      continue;
    }
    const entry = { line: firstLine + at, command: lines[at].slice(2), output: '' };
    while (!isComplete(entry.command)) {
      if (++at === lines.length) throw new Error(`The command on line ${entry.line} does not end`);
      entry.command += `\n${lines[at].replace(/^> /, '')}`;
    }
    commands.push(entry);
  }
  return commands;
}

/** The files and commands of a page, in order. */
export function examplesIn(markdown) {
  return [...markdown.matchAll(FENCE)].flatMap(({ 1: indent, 2: info, 3: body, index }) => {
    const lines = body.split('\n').map((line) => line.slice(indent.length));
    const file = /\bfile=(\S+)/.exec(info)?.[1];
    if (file) return [{ file, text: lines.join('\n') }];
    return info.trim() === 'console'
      ? commandsIn(lines.slice(0, -1), markdown.slice(0, index).split('\n').length + 1)
      : [];
  });
}

/** What differs from run to run. */
const VARYING = [
  [/\d{4}-\d\d-\d\dT[\d:.]+Z/g, 'TIME'],
  [/\b(?:job|kb|req)_[\w-]{8,}/g, 'ID'],
  [/("(?:requestId|timeMs)":\s*)(?:"[^"]*"|\d+\.\d+|\d+)/g, '$1_'],
  [/\b\d+(?:\.\d+)? m?s\b/g, 'DURATION'],
];

/** A page may lay out JSON that the service sends on one line. */
function comparable(text, isJson) {
  const steady = VARYING.reduce((result, [pattern, word]) => result.replace(pattern, word), text);
  return isJson ? steady.replace(/\s+/g, '') : steady.replace(/\s+/g, ' ').trim();
}

export function showsOutput(shown, actual) {
  const isJson = /^\s*[[{]\s*["{[]/.test(actual);
  const parts = comparable(shown, isJson).split(/ ?(?:\.\.\.|…) ?/);
  const escaped = parts.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${escaped.join('.*?')}$`).test(comparable(actual, isJson));
}
