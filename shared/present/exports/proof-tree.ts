/** A proof unfolded into a tree. A step that is used again is derived once, and cited after that. */
import type { ProofEvidence, ProofStep } from '../../contract/proof-evidence.ts';
import { stepsToShow } from '../proof.ts';

export interface ProofNode {
  readonly step: ProofStep;
  /** The step's derivation stands elsewhere in the tree. */
  readonly repeated: boolean;
  readonly children: ProofNode[];
}

/** One tree for each conclusion. A sentence that is already a clause stands for that clause. */
export function unfold(evidence: ProofEvidence): ProofNode[] {
  const [steps, { conclusions }] = [stepsToShow(evidence), evidence];
  const roots: ProofNode[] = [];
  const derived = new Set<ProofStep>();
  const pending = conclusions.toReversed().map((id) => ({ id, siblings: roots }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    let step = steps[next.id - 1];
    if (step.rule === 'clausify' && steps[step.parents[0] - 1].formula === step.formula)
      step = steps[step.parents[0] - 1];
    const node: ProofNode = { step, repeated: derived.has(step), children: [] };
    next.siblings.push(node);
    derived.add(step);
    if (!node.repeated) for (const id of step.parents.toReversed()) pending.push({ id, siblings: node.children });
  }
  return roots;
}
