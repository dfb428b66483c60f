/** The clauses of a formula in negation normal form with no existential quantifier. */
import { type Clause, type Literal, literalKey } from '../logic/clause.ts';
import type { Formula } from '../logic/formula.ts';

/** Tautologies are left out, and so are repeated literals. */
export function distribute(formula: Formula): Clause[] {
  return clausesIn(formula).flatMap((clause) => {
    if (clause.length < 2) return [clause];
    const literals = new Map(clause.map((literal) => [literalKey(literal), literal]));
    const isTautology = [...literals.keys()].some((key) => key.startsWith('-') && literals.has(`+${key.slice(1)}`));
    return isTautology ? [] : [[...literals.values()]];
  });
}

function clausesIn(node: Formula): Literal[][] {
  if (node.kind === 'truth') return node.value ? [] : [[]];
  if (node.kind === 'atom') return [[{ positive: true, atom: node }]];
  if (node.kind === 'not' && node.body.kind === 'atom') return [[{ positive: false, atom: node.body }]];
  if (node.kind === 'forall') return clausesIn(node.body);
  if (node.kind === 'and') return node.operands.flatMap(clausesIn);
  if (node.kind !== 'or') throw new Error(`cannot distribute over ${node.kind}`);
  let products: Literal[][] = [[]];
  for (const factors of node.operands.map(clausesIn)) {
    if (factors.length !== 1) products = products.flatMap((product) => factors.map((factor) => product.concat(factor)));
    else for (const product of products) for (const literal of factors[0]) product.push(literal);
  }
  return products;
}
