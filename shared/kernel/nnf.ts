/**
 * The step to negation normal form. It is checked by walking parent and conclusion together, never by converting again.
 * The conclusion may rename bound variables, keep just one direction of the outermost equivalence, and put the name from
 * a cited definition in the place of its formula.
 */
import { type Atom, type Binary, type Formula, type Junction, sameFormula } from '../logic/formula.ts';
import { type Substitution, substituteAtom } from '../logic/substitution.ts';
import { variable } from '../logic/term.ts';
import type { Definition } from './definition.ts';
import { demand } from './rejection.ts';

/** A subformula, or its negation. */
type Signed = readonly [formula: Formula, positive: boolean];

export function checkNnf(parent: Formula, definitions: readonly Definition[], conclusion: Formula): void {
  const named = new Map(definitions.map((definition) => [definition.head.name, definition]));

  // Either direction may be the one that is kept, and allowing that choice at every level would take exponential time.
  let outermost = parent;
  while (outermost.kind === 'forall') outermost = outermost.body;

  const follows = ([source, positive]: Signed, target: Formula, renaming: Substitution): boolean => {
    const targetAtom = target.kind === 'not' ? target.body : target;
    const isLiteral = (atom: Atom): boolean =>
      (targetAtom === target) === positive && sameFormula(substituteAtom(atom, renaming), targetAtom);
    const definition = targetAtom.kind === 'atom' ? named.get(targetAtom.name) : undefined;
    if (definition && sameFormula(definition.body, source) && isLiteral(definition.head)) return true;

    const joins = (kind: Junction['kind'], parts: readonly Signed[], joined: Formula): boolean =>
      joined.kind === kind &&
      joined.operands.length === parts.length &&
      parts.every((part, i) => follows(part, joined.operands[i], renaming));

    switch (source.kind) {
      case 'truth':
        return target.kind === 'truth' && target.value === (source.value === positive);
      case 'atom':
        return isLiteral(source);
      case 'not':
        return follows([source.body, !positive], target, renaming);
      case 'and':
      case 'or': {
        const parts = source.operands.map((operand): Signed => [operand, positive]);
        return joins((source.kind === 'and') === positive ? 'and' : 'or', parts, target);
      }
      case 'implies':
        return joins(
          positive ? 'or' : 'and',
          [
            [source.left, !positive],
            [source.right, positive],
          ],
          target,
        );
      case 'iff':
      case 'xor': {
        const both = directions(source, positive);
        if (target.kind !== 'and') return source === outermost && both.some((half) => joins('or', half, target));
        return target.operands.length === 2 && both.every((direction, i) => joins('or', direction, target.operands[i]));
      }
      case 'forall':
      case 'exists': {
        if (target.kind !== ((source.kind === 'forall') === positive ? 'forall' : 'exists')) return false;
        const captures = [...renaming].some(([old, { name }]) => name === target.variable && old !== source.variable);
        const inner = new Map(renaming).set(source.variable, variable(target.variable));
        return !captures && follows([source.body, positive], target.body, inner);
      }
    }
  };

  demand(follows([parent, true], conclusion, new Map()), 'it is not the negation normal form of its parent');
}

/** `A ↔ B` is `(¬A ∨ B) ∧ (A ∨ ¬B)`, and its negation is `(¬A ∨ ¬B) ∧ (A ∨ B)`. */
function directions({ kind, left, right }: Binary, positive: boolean): Signed[][] {
  const agree = (kind === 'iff') === positive;
  return [
    [
      [left, false],
      [right, agree],
    ],
    [
      [left, true],
      [right, !agree],
    ],
  ];
}
