/**
 * A name for a formula that ignores what never matters: the names of bound variables, the order and grouping of `∧` and
 * `∨`, and the sides of `=`, `↔` and `⊕`. Formulas with the same name are equivalent.
 */
import { type Formula, type Junction, isEquation } from '../logic/formula.ts';
import type { Term } from '../logic/term.ts';

/** The operands of a chain of `kind`, however it is bracketed. Any other formula is a chain of one. */
export function operandsOf(kind: Junction['kind'], formula: Formula): Formula[] {
  return formula.kind === kind ? formula.operands.flatMap((operand) => operandsOf(kind, operand)) : [formula];
}

export function canonicalKey(formula: Formula): string {
  const bound: string[] = [];
  const ofTerm = (term: Term): string => {
    const name = `${term.name.length}:${term.name}`;
    if (term.kind === 'application') return `${name}(${term.args.map(ofTerm).join()})`;
    const depth = bound.lastIndexOf(term.name);
    return depth < 0 ? `?${name}` : `#${bound.length - depth}`;
  };
  const of = (node: Formula): string => {
    switch (node.kind) {
      case 'truth':
        return String(node.value);
      case 'atom': {
        const args = node.args.map(ofTerm);
        return `${node.name.length}:${node.name}(${(isEquation(node) ? args.sort() : args).join()})`;
      }
      case 'not':
        return `~${of(node.body)}`;
      case 'and':
      case 'or':
        return `${node.kind}(${operandsOf(node.kind, node).map(of).sort().join()})`;
      case 'implies':
        return `implies(${of(node.left)},${of(node.right)})`;
      case 'iff':
      case 'xor':
        return `${node.kind}(${[of(node.left), of(node.right)].sort().join()})`;
      case 'forall':
      case 'exists': {
        bound.push(node.variable);
        const body = of(node.body);
        bound.pop();
        return `${node.kind} ${body}`;
      }
    }
  };
  return of(formula);
}
