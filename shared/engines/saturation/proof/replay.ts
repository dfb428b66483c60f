/**
 * Builds the proof of a clause by doing again what made it, this time writing down each unifier and each single
 * rewrite. A clause that holds under assumptions stands in the proof with their negations as further literals.
 */
import { clauseVariables, type Literal } from '../../../logic/clause.ts';
import type { ClauseDerivation, ClauseRule } from '../../../logic/proof.ts';
import type { Substitution } from '../../../logic/substitution.ts';
import { type Clause, type Edit, type Inference, NONE, union } from '../clause.ts';
import { literalsOf, secondSide, unifySites } from '../inference/rules.ts';
import { Cover } from '../simplification/cover.ts';
import type { Algebra } from '../terms/algebra.ts';
import { EQUALS } from '../terms/bank.ts';
import { atomOf, isNegative, withAtom } from '../terms/literal.ts';
import { Decoder, variableName } from './decoder.ts';

/** A clause and its step in the proof. */
export interface Line {
  readonly literals: readonly number[];
  readonly assumptions: readonly number[];
  readonly derivation: ClauseDerivation;
  /** By index, the names that the step gives its variables, if not the standard ones. */
  readonly names?: readonly string[];
}

/** How a proof writes the cases of splits. */
export interface CaseSteps {
  readonly literalOf: (assumption: number) => Literal;
  readonly assume: (assumption: number) => Line;
}

/** A parent, and the value of each of its variables. */
type Instance = readonly [line: Line, valueOf: (variable: number) => number];

const same = (variable: number): number => variable;

export class Replay {
  private readonly algebra: Algebra;
  private readonly decoder: Decoder;
  private readonly cover: Cover;
  private readonly cases: CaseSteps | undefined;
  private readonly lines = new Map<Clause, Line>();

  constructor(algebra: Algebra, decoder = new Decoder(algebra), cases?: CaseSteps) {
    this.algebra = algebra;
    this.decoder = decoder;
    this.cover = new Cover(algebra);
    this.cases = cases;
  }

  lineOf(clause: Clause): Line {
    const pending = [clause];
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const missing = this.lines.has(top) ? [] : [...new Set(parentsOf(top))].filter((each) => !this.lines.has(each));
      if (missing.length > 0) {
        pending.push(...missing);
        continue;
      }
      if (!this.lines.has(top)) this.lines.set(top, this.tidy(top.edits.reduce(this.edit, this.begin(top))));
      pending.pop();
    }
    return this.known(clause);
  }

  private known(clause: Clause): Line {
    const line = this.lines.get(clause);
    if (!line) throw new Error('A parent is replayed after its child');
    return line;
  }

  private begin({ origin }: Clause): Line {
    switch (origin.rule) {
      case 'input': {
        const { source, names } = origin.input;
        const literals = [...new Set(this.algebra.literalsOf(origin.input))];
        return { literals, assumptions: NONE, derivation: source.derivation, names };
      }
      case 'copy':
        return this.known(origin.parent);
      case 'case':
        if (!this.cases) throw new Error('A case is assumed in a proof without splits');
        return this.cases.assume(origin.assumption);
      default:
        return this.infer(origin);
    }
  }

  private infer(inference: Inference): Line {
    const { algebra } = this;
    const literals = unifySites(algebra, inference) ? literalsOf(algebra, inference) : undefined;
    if (!literals) throw new Error('An inference cannot be replayed');
    const first: Instance = [this.known(inference.first.clause), (each) => algebra.unifier.instance(each, 0)];
    const second: Instance = [
      this.known(inference.second.clause),
      (each) => algebra.unifier.instance(each, secondSide(inference)),
    ];
    switch (inference.rule) {
      case 'resolution':
        return this.step('resolve', literals, [this.factored(first, 0), this.factored(second, 1)]);
      case 'superposition':
        return this.step('paramodulate', literals, [first, second]);
      case 'factoring':
        return this.step('factor', literals, [first]);
      case 'equality-resolution':
        return this.step('reflexivity', literals, [first]);
      case 'equality-factoring': {
        const excludedMiddle = this.step('tautology', [literals[0], literals[0] ^ 1], []);
        return this.step('paramodulate', literals, [first, [excludedMiddle, same]]);
      }
    }
  }

  /** Where the unifier merges literals of a parent, the proof shows that as a step, as a textbook would. */
  private factored(parent: Instance, side: number): Instance {
    const literals = parent[0].literals.map((each) =>
      withAtom(each, this.algebra.unifier.instance(atomOf(each), side)),
    );
    return new Set(literals).size < literals.length ? [this.step('factor', literals, [parent]), same] : parent;
  }

  private readonly edit = (line: Line, edit: Edit): Line => {
    const { bank, matcher } = this.algebra;
    const by = this.known(edit.by);
    const matched: Instance = [by, (each) => matcher.instance(each)];
    if (edit.kind === 'cut') {
      this.cover.recall(edit.by.literals, line.literals, edit.literal);
      const rest = line.literals.filter((literal) => literal !== edit.literal);
      return this.step('resolve', rest, [[line, same], matched]);
    }
    const replace = (term: number): number => {
      if (term === edit.from) return edit.to;
      if (bank.size(term) <= bank.size(edit.from)) return term;
      for (let i = 0; i < bank.arity(term); i++) bank.push(replace(bank.arg(term, i)));
      return bank.build(bank.symbol(term), bank.arity(term));
    };
    const literals = line.literals.map((literal) => withAtom(literal, replace(atomOf(literal))));
    if (literals.every((literal, i) => literal === line.literals[i])) return line;
    matcher.undo(0);
    matcher.match(bank.arg(atomOf(edit.by.literals[0]), edit.side), edit.from);
    return this.step('paramodulate', literals, [matched, [line, same]]);
  };

  /** Removes the literals `t ≠ t`, which the search drops without a record. */
  private tidy(line: Line): Line {
    const { bank } = this.algebra;
    const rest = line.literals.filter((literal) => {
      const atom = atomOf(literal);
      return !isNegative(literal) || bank.symbol(atom) !== EQUALS || bank.arg(atom, 0) !== bank.arg(atom, 1);
    });
    return rest.length === line.literals.length ? line : this.step('reflexivity', rest, [[line, same]]);
  }

  private step(rule: ClauseRule, repeated: readonly number[], parents: readonly Instance[]): Line {
    const { cases } = this;
    const literals = [...new Set(repeated)];
    const assumptions = parents.reduce<readonly number[]>((all, [line]) => union(all, line.assumptions), NONE);
    const denied = cases ? assumptions.map((assumption) => cases.literalOf(assumption ^ 1)) : [];
    const derivation = {
      rule,
      parents: parents.map(([line]) => line.derivation),
      substitutions: parents.map((parent) => this.substitutionOf(parent)),
      clause: [...literals.map(this.decoder.literal), ...denied],
    };
    return { literals, assumptions, derivation };
  }

  private substitutionOf([line, valueOf]: Instance): Substitution {
    const pairs = indexedVariables(line).map(([name, index]) => [name, this.decoder.term(valueOf(~index))] as const);
    return new Map(pairs.filter(([name, value]) => value.kind !== 'variable' || value.name !== name));
  }
}

/** The variables of a line's step, each with its index in the search. */
export function indexedVariables({ derivation, names }: Line): [name: string, index: number][] {
  const present = clauseVariables(derivation.clause);
  const found: [string, number][] = [];
  for (let index = 0; found.length < present.size; index++) {
    const name = names ? names[index] : variableName(index);
    if (present.has(name)) found.push([name, index]);
  }
  return found;
}

function parentsOf({ origin, edits }: Clause): Clause[] {
  const simplifiers = edits.map(({ by }) => by);
  if ('first' in origin) return [origin.first.clause, origin.second.clause, ...simplifiers];
  return origin.rule === 'copy' ? [origin.parent, ...simplifiers] : simplifiers;
}
