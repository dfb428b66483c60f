/**
 * Chooses the subformulas to name so that CNF cannot explode. Going up from the atoms, it counts the clauses that each
 * subformula and its negation would give, and names operands wherever a product of counts passes the threshold.
 */
import { childrenOf, type Formula } from '../logic/formula.ts';

/** 1 for a positive occurrence, -1 for a negative one, 0 for one under an equivalence. */
type Polarity = 1 | -1 | 0;

/** The number of clauses of a formula and of its negation. */
type Counts = readonly [positive: number, negative: number];

const ATOMIC: Counts = [1, 1];

export function subformulasToName(formula: Formula, threshold: number): Set<Formula> {
  const named = new Set<Formula>();

  const visit = (node: Formula, sign: Polarity): Counts => {
    if (node.kind === 'atom') return ATOMIC;
    const children = childrenOf(node);
    const signs = children.map((_child, i) => childPolarity(node, i, sign));
    const counts = children.map((child, i) => visit(child, signs[i]));
    if (!multiplies(node, sign) || cost(combine(node, counts), sign) <= threshold) return combine(node, counts);

    const costs = counts.map((count, i) => cost(count, signs[i]));
    const largestFirst = [...children.keys()].filter((i) => costs[i] > 1).sort((i, j) => costs[j] - costs[i]);
    const isEquivalence = node.kind === 'iff' || node.kind === 'xor';
    // A lone operand with many clauses is multiplied by nothing, so naming it would only add a clause.
    const candidates = isEquivalence ? largestFirst : withinProduct(largestFirst, costs, threshold);
    for (const i of candidates) {
      named.add(children[i]);
      counts[i] = ATOMIC;
      if (isEquivalence && cost(combine(node, counts), sign) <= threshold) break;
    }
    return combine(node, counts);
  };

  visit(formula, 1);
  return named;
}

/** The operands to name so that the product of the rest is within the threshold, or is the count of a single operand. */
function withinProduct(largestFirst: readonly number[], costs: readonly number[], threshold: number): number[] {
  let kept = largestFirst.length - 1;
  let product = costs[largestFirst[kept]];
  while (kept > 0 && product * costs[largestFirst[kept - 1]] <= threshold) product *= costs[largestFirst[--kept]];
  return largestFirst.slice(0, Math.max(kept, 0));
}

function childPolarity(node: Formula, index: number, sign: Polarity): Polarity {
  if (node.kind === 'iff' || node.kind === 'xor' || sign === 0) return 0;
  const flips = node.kind === 'not' || (node.kind === 'implies' && index === 0);
  return flips === (sign === 1) ? -1 : 1;
}

function multiplies(node: Formula, sign: Polarity): boolean {
  if (node.kind === 'and') return sign !== 1;
  if (node.kind === 'or' || node.kind === 'implies') return sign !== -1;
  return node.kind === 'iff' || node.kind === 'xor';
}

function cost([positive, negative]: Counts, sign: Polarity): number {
  if (sign === 0) return Math.max(positive, negative);
  return sign === 1 ? positive : negative;
}

function combine(node: Formula, counts: readonly Counts[]): Counts {
  const sum = (side: 0 | 1): number => counts.reduce((total, count) => total + count[side], 0);
  const product = (side: 0 | 1): number => counts.reduce((total, count) => total * count[side], 1);
  const [left, right] = counts;
  switch (node.kind) {
    case 'truth':
    case 'atom':
      return ATOMIC;
    case 'not':
      return [left[1], left[0]];
    case 'and':
      return [sum(0), product(1)];
    case 'or':
      return [product(0), sum(1)];
    case 'implies':
      return [left[1] * right[0], left[0] + right[1]];
    case 'iff':
    case 'xor': {
      const agree = left[1] * right[0] + left[0] * right[1];
      const differ = left[0] * right[0] + left[1] * right[1];
      return node.kind === 'iff' ? [agree, differ] : [differ, agree];
    }
    case 'forall':
    case 'exists':
      return left;
  }
}
