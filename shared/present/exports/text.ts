/** A result as plain text: the verdict, the answers, and the proof or the model. */
import { describeFault } from '../../contract/input-error.ts';
import type { Bindings, Warning } from '../../contract/notation.ts';
import type { ModelEvidence } from '../../contract/model-evidence.ts';
import type { ProofStep } from '../../contract/proof-evidence.ts';
import type { Evidence, ProofResult } from '../../contract/proof.ts';
import { printBindings } from '../../syntax/textbook/print.ts';
import { stepsToShow } from '../proof.ts';
import { stepTitle } from '../rules.ts';
import { describeVerdict } from '../verdict.ts';
import { counted } from '../words.ts';

/** A longer formula does not push the reasons of the other steps to the right. */
const MAX_ALIGNED = 64;
const TABLE_SIZES = { least: 4, most: 16 };

export function resultAsText(result: ProofResult): string {
  const { classification, evidence, negationEvidence, output, error, read } = result;
  const sections = [
    [
      describeVerdict(result),
      ...(read.query === undefined ? [] : [`Query: ${read.query}`]),
      ...(classification ? [`Classification: ${classification}`] : []),
      ...(error === undefined ? [] : [`Exception: ${error}`]),
    ],
    result.warnings.map(describeWarning),
    titled('Output', output ? output.replace(/\n$/, '').split('\n') : []),
    answerSection(result),
    factSection(result),
    evidenceSection(evidence, read.query === undefined ? 'Model' : 'Countermodel', 'Proof'),
    evidenceSection(negationEvidence, 'Countermodel of the negated query', 'Proof of the negated query'),
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

function titled(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`${title}:`, ...lines.map((line) => `  ${line}`)];
}

function describeWarning(warning: Warning): string {
  return `Warning: ${describeFault({ ...warning, path: warning.path ?? '' })}`;
}

export function describeAnswer(answer: Bindings): string {
  return Object.entries(answer)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

function answerSection({ answers = [], answersComplete }: ProofResult): string[] {
  return titled(answersComplete ? 'All answers' : 'Answers', answers.map(describeAnswer).filter(Boolean));
}

function factSection({ facts = [], factCount = facts.length }: ProofResult): string[] {
  return titled('Derived facts', factCount > facts.length ? [...facts, `and ${factCount - facts.length} more`] : facts);
}

function evidenceSection(evidence: Evidence | undefined, modelTitle: string, proofTitle: string): string[] {
  switch (evidence?.kind) {
    case undefined:
      return [];
    case 'saturation':
      return [`${modelTitle}: one exists, since a complete search ran out of inferences, but no finite one was found.`];
    case 'model':
      return titled(modelTitle, [
        ...(evidence.description ?? []),
        ...operationTables(evidence),
        ...(evidence.explanation ? [evidence.explanation] : []),
      ]);
    case 'proof':
      if (!evidence.omitted) return titled(proofTitle, proofLines(stepsToShow(evidence)));
      return [`${proofTitle}: checked, but with ${counted(evidence.omitted, 'step')} too long to show.`];
  }
}

/** The multiplication table of each binary function, where the domain is too large for words and fits a page. */
function operationTables({ domain, functions }: ModelEvidence): string[] {
  if (domain.length < TABLE_SIZES.least || domain.length > TABLE_SIZES.most) return [];
  return functions
    .filter(({ arity, entries }) => arity === 2 && entries.length > 0)
    .flatMap(({ name, entries, otherwise }) => {
      const values = new Map(entries.map(({ args, value }) => [JSON.stringify(args), value]));
      const rows = domain.map((left) => [
        left,
        ...domain.map((right) => values.get(JSON.stringify([left, right])) ?? otherwise),
      ]);
      const width = Math.max(name.length, ...domain.map(({ length }) => length));
      const lineOf = ([head, ...cells]: string[]): string =>
        `  ${head.padEnd(width)} | ${cells.map((cell) => cell.padEnd(width)).join(' ')}`.trimEnd();
      return [[name, ...domain], ...rows].map(lineOf);
    });
}

function proofLines(steps: readonly ProofStep[]): string[] {
  const digits = String(steps.length).length;
  const width = steps.reduce(
    (most, { formula: { length } }) => (length > MAX_ALIGNED ? most : Math.max(most, length)),
    0,
  );
  return steps.map((step) => `${String(step.id).padStart(digits)}. ${step.formula.padEnd(width)}   ${reasonOf(step)}`);
}

/** Each parent is followed by its part of the unifier: `resolution: 3 {x/John}, 4`. */
function reasonOf(step: ProofStep): string {
  const parents = step.parents.map((id, i) => {
    const bindings = step.substitutions?.[i] ?? {};
    return Object.keys(bindings).length > 0 ? `${id} ${printBindings(bindings)}` : id;
  });
  return parents.length > 0 ? `${stepTitle(step)}: ${parents.join(', ')}` : stepTitle(step);
}
