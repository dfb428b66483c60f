/** Writes clauses in the frame language. */
import type { Literal } from '../../logic/clause.ts';
import { isEquation } from '../../logic/formula.ts';
import type { Term } from '../../logic/term.ts';

export function printWord({ kind, name }: Term): string {
  if (kind === 'variable') return `?${name}`;
  return /^[?:]|[\s();,]/.test(name) ? `"${name}"` : name;
}

export function printPath(path: readonly Literal[]): string {
  return path
    .map(({ positive, atom }) => {
      const clause = `(${isEquation(atom) ? '= ' : ''}${atom.args.map(printWord).join(' ')})`;
      return positive ? clause : `(not ${clause})`;
    })
    .join(' ');
}
