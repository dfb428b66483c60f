/** Truth by plain enumeration, as an oracle that shares no code with the kernel or the model finder. */
import type { Formula } from '../../shared/logic/formula.ts';
import type { Model } from '../../shared/logic/model.ts';
import { signatureOf } from '../../shared/logic/signature.ts';
import type { Term } from '../../shared/logic/term.ts';

export function isTrueIn(model: Model, formula: Formula, values: Record<string, number> = {}): boolean {
  const lookUp = (
    tables: Model['functions' | 'predicates'],
    { name, args }: { name: string; args: readonly Term[] },
  ) => {
    const objects = args.map(valueOf);
    const table = tables.find((each) => each.name === name && each.arity === args.length)!;
    return table.entries.find((entry) => entry.args.every((arg, i) => arg === objects[i]))?.value ?? table.otherwise;
  };
  const valueOf = (term: Term): unknown =>
    term.kind === 'variable' ? values[term.name] : lookUp(model.functions, term);
  const holds = (part: Formula) => isTrueIn(model, part, values);
  switch (formula.kind) {
    case 'truth':
      return formula.value;
    case 'atom':
      return formula.name === '='
        ? valueOf(formula.args[0]) === valueOf(formula.args[1])
        : lookUp(model.predicates, formula) === true;
    case 'not':
      return !holds(formula.body);
    case 'and':
      return formula.operands.every(holds);
    case 'or':
      return formula.operands.some(holds);
    case 'implies':
      return !holds(formula.left) || holds(formula.right);
    case 'iff':
    case 'xor':
      return (holds(formula.left) === holds(formula.right)) === (formula.kind === 'iff');
    default: {
      const holdsOf = (object: number) => isTrueIn(model, formula.body, { ...values, [formula.variable]: object });
      return [...Array(model.size).keys()][formula.kind === 'forall' ? 'every' : 'some'](holdsOf);
    }
  }
}

function tuples(size: number, arity: number): number[][] {
  return arity === 0
    ? [[]]
    : tuples(size, arity - 1).flatMap((rest) => [...Array(size).keys()].map((last) => [...rest, last]));
}

/** The structure for the formulas' symbols in which `choose(n)` gives each cell one of its `n` values. */
export function structureFor(formulas: readonly Formula[], size: number, choose: (count: number) => number): Model {
  const symbols = [...signatureOf(formulas).symbols.values()];
  const tablesOf = <Value>(wanted: string, value: () => Value, otherwise: Value) =>
    symbols
      .filter(({ kind }) => kind === wanted)
      .map(({ name, arity }) => ({
        name,
        arity,
        otherwise,
        entries: tuples(size, arity).map((args) => ({ args, value: value() })),
      }));
  return {
    size,
    functions: tablesOf('function', () => choose(size), 0),
    predicates: tablesOf('predicate', () => choose(2) === 1, false),
  };
}

export function hasModelOfSize(formulas: readonly Formula[], size: number): boolean {
  for (let index = 0; ; index++) {
    let rest = index;
    const model = structureFor(formulas, size, (count) => {
      const digit = rest % count;
      rest = (rest - digit) / count;
      return digit;
    });
    if (rest > 0) return false;
    if (formulas.every((formula) => isTrueIn(model, formula))) return true;
  }
}

/** A seeded source of numbers below `count`. */
export function chooser(seed: number) {
  let state = seed + 1;
  return (count: number) => ((state = (state * 48_271) % 2_147_483_647) >> 7) % count;
}
