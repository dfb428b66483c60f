/** Random function-free definite programs, and their meaning by brute force. */
import fc from 'fast-check';

export const CONSTANTS = ['a', 'b', 'c'];
const VARIABLES = ['X', 'Y', 'Z'];
const ARITIES = { p: 1, q: 2, r: 2, s: 0 };

export interface Atom {
  name: string;
  args: string[];
}
export interface Rule {
  head: Atom;
  body: Atom[];
}

function atoms(terms: string[]) {
  const named = Object.entries(ARITIES).map(([name, length]) => {
    const args = fc.array(fc.constantFrom(...terms), { minLength: length, maxLength: length });
    return { arbitrary: fc.record({ name: fc.constant(name), args }), weight: length + 1 };
  });
  return fc.oneof(...named);
}

const openAtom = atoms([...VARIABLES, ...VARIABLES, ...CONSTANTS]);
const fact = fc.record({ head: atoms([...CONSTANTS, ...CONSTANTS, ...CONSTANTS, 'X']), body: fc.constant([]) });
const rule = fc.record({ head: openAtom, body: fc.array(openAtom, { minLength: 1, maxLength: 3 }) });

export const programs: fc.Arbitrary<Rule[]> = fc
  .tuple(fc.array(fact, { minLength: 2, maxLength: 7 }), fc.array(rule, { minLength: 1, maxLength: 5 }))
  .chain(([facts, rules]) => fc.shuffledSubarray([...facts, ...rules], { minLength: facts.length + rules.length }));
export const goals = fc.array(openAtom, { minLength: 1, maxLength: 2 });

export const printAtom = ({ name, args }: Atom) => (args.length > 0 ? `${name}(${args.join(', ')})` : name);
export const printGoal = (goal: Atom[]) => goal.map(printAtom).join(', ');

export function printProgram(rules: Rule[]) {
  const tables = Object.entries(ARITIES).map(([name, arity]) => `${name}/${arity}`);
  const clauses = rules.map(
    ({ head, body }) => `${printAtom(head)}${body.length > 0 ? ` :- ${printGoal(body)}` : ''}.`,
  );
  return [`:- table ${tables.join(', ')}.`, ...clauses].join('\n');
}

/** Two constants that no program names tell a general answer from a list of particular ones. */
const DOMAIN = [...CONSTANTS, 'other', 'another'];

function assignments(names: string[]): Record<string, string>[] {
  return names.reduce(
    (all, name) => all.flatMap((known) => DOMAIN.map((value) => ({ ...known, [name]: value }))),
    [{}],
  );
}

const ground = ({ name, args }: Atom, values: Record<string, string>) =>
  printAtom({ name, args: args.map((arg) => values[arg] ?? arg) });
const variablesOf = (goal: Atom[]) => VARIABLES.filter((name) => goal.some(({ args }) => args.includes(name)));

/** The ground instances of `goal` that hold in the least model. */
export function trueInstances(rules: Rule[], goal: Atom[]) {
  const model = new Set<string>();
  const holds = (body: Atom[], values) => body.every((atom) => model.has(ground(atom, values)));
  for (let size = -1; size < model.size; ) {
    size = model.size;
    for (const { head, body } of rules) {
      for (const values of assignments(variablesOf([head, ...body])))
        if (holds(body, values)) model.add(ground(head, values));
    }
  }
  const solutions = assignments(variablesOf(goal)).filter((values) => holds(goal, values));
  return new Set(solutions.map((values) => goal.map((atom) => ground(atom, values)).join()));
}

/** The ground instances of `goal` that some answers stand for. */
export function instancesOf(goal: Atom[], answers: Record<string, string>[]) {
  return new Set(
    answers.flatMap((answer) => {
      const instance = goal.map(({ name, args }) => ({ name, args: args.map((arg) => answer[arg] ?? arg) }));
      const open = new Set(instance.flatMap(({ args }) => args.filter((arg) => !CONSTANTS.includes(arg))));
      return assignments([...open]).map((values) => instance.map((atom) => ground(atom, values)).join());
    }),
  );
}
