/**
 * The order in which to give a clause's variables their values. A variable that stands for a term comes as soon as the
 * term's arguments are known. The others follow the negative literals, which are mostly true and so end a branch early.
 */
import { memoize } from '../../logic/memo.ts';
import { type FlatClause, type FlatLiteral, type FlatSymbol, definedVariable } from './flat.ts';
import { interchangeability } from './interchangeable.ts';

/** The first `length` arguments of a negative literal. Where no true atom starts with them, the literal is true. */
export interface Prefix {
  readonly symbol: FlatSymbol;
  readonly args: readonly number[];
  readonly length: number;
}

export interface Stage {
  /** The first stage has a variable that is not in the clause, and takes one value. */
  readonly variable: number;
  /** The term that the variable stands for, if its arguments are known by this stage. */
  readonly term: Prefix | undefined;
  /** An earlier variable that is interchangeable with this one, and so is taken to be no greater; otherwise -1. */
  readonly floor: number;
  /** The literals whose last variable this is. */
  readonly literals: FlatLiteral[];
  readonly prefixes: Prefix[];
}

export const planOf: (clause: FlatClause) => readonly Stage[] = memoize((clause) => {
  const count = clause.sorts.length;
  const stages: Stage[] = [{ variable: count, term: undefined, floor: -1, literals: [], prefixes: [] }];
  /** By variable; 0 while it has no stage. */
  const stageOf = new Array<number>(count).fill(0);
  const definitions = clause.literals.filter((literal) => definedVariable(literal) >= 0);
  const areAlike = interchangeability(clause);
  const bind = (variable: number, term?: Prefix): void => {
    const twin = term
      ? undefined
      : stages.findLast((stage, i) => i > 0 && !stage.term && areAlike(stage.variable, variable));
    stageOf[variable] = stages.push({ variable, term, floor: twin?.variable ?? -1, literals: [], prefixes: [] }) - 1;
  };
  for (;;) {
    for (let before = 0; before < stages.length; ) {
      before = stages.length;
      for (const { symbol, args } of definitions) {
        if (!symbol || args.findIndex((arg) => stageOf[arg] === 0) !== symbol.arity) continue;
        bind(args[symbol.arity], { symbol, args, length: symbol.arity });
      }
    }
    if (stages.length > count) break;
    bind(nextVariable(clause.literals, definitions, stageOf));
  }

  for (const literal of clause.literals) {
    const { symbol, args } = literal;
    let stage = 0;
    args.forEach((arg, length) => {
      if (stageOf[arg] <= stage) return;
      if (symbol && stage > 0 && isCondition(literal)) stages[stage].prefixes.push({ symbol, args, length });
      stage = stageOf[arg];
    });
    stages[stage].literals.push(literal);
  }
  return stages;
});

function isCondition({ positive, symbol }: FlatLiteral): boolean {
  return !positive && symbol !== undefined && !symbol.isFunction;
}

/** A variable from the literal that is nearest to being complete; if it stands for a term, one from that term. */
function nextVariable(
  literals: readonly FlatLiteral[],
  definitions: readonly FlatLiteral[],
  stageOf: number[],
): number {
  const isOpen = (variable: number): boolean => stageOf[variable] === 0;
  let best = literals[0];
  let lowest = Infinity;
  for (const literal of literals) {
    let open = 0;
    for (const arg of literal.args) if (isOpen(arg)) open++;
    const rank = open + (isCondition(literal) ? 0 : 1000) + (open === literal.args.length ? 0.5 : 0);
    if (open > 0 && rank < lowest) [best, lowest] = [literal, rank];
  }
  let variable = best.args.find(isOpen) ?? 0;
  // Definitions may be circular, as in `f(x) ≠ x`, so the descent is bounded.
  for (let depth = 0; depth < definitions.length; depth++) {
    const current = variable;
    variable = definitions.find((literal) => definedVariable(literal) === current)?.args.find(isOpen) ?? current;
    if (variable === current) break;
  }
  return variable;
}
