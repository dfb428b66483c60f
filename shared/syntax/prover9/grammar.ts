/** What a Prover9 file may change about its own syntax: operators by `op`, the names of the connectives by `redeclare`. */

export const OPERATOR_TYPES = [
  'infix',
  'infix_left',
  'infix_right',
  'prefix',
  'prefix_paren',
  'postfix',
  'postfix_paren',
  'ordinary',
] as const;
export type OperatorType = (typeof OPERATOR_TYPES)[number];

export interface Operator {
  /** Higher binds more loosely. */
  readonly precedence: number;
  readonly type: OperatorType;
}

const STANDARD_ROLES = {
  true: '$T',
  false: '$F',
  negation: '-',
  disjunction: '|',
  conjunction: '&',
  implication: '->',
  backward_implication: '<-',
  equivalence: '<->',
  universal_quantification: 'all',
  existential_quantification: 'exists',
  equality: '=',
  negated_equality: '!=',
  attribute: '#',
} as const;
export type Role = keyof typeof STANDARD_ROLES;

const STANDARD_OPERATORS: readonly (readonly [number, OperatorType, string])[] = [
  [810, 'infix_right', '#'],
  [800, 'infix', '<-> -> <-'],
  [790, 'infix_right', '| ||'],
  [780, 'infix_right', '& &&'],
  [700, 'infix', '= != == !== < <= > >= @< @<= @> @>='],
  [500, 'infix', '+ * @ / \\ ^ v'],
  [350, 'prefix', '-'],
  [300, 'postfix', "'"],
];

export const QUANTIFIER_PRECEDENCE = 750;
export const MAX_PRECEDENCE = 998;

export function isRole(name: string): name is Role {
  return Object.hasOwn(STANDARD_ROLES, name);
}

export class Grammar {
  readonly binary: Map<string, Operator>;
  readonly unary: Map<string, Operator>;
  /** By symbol. */
  readonly roles: Map<string, Role>;

  /** Starts as a copy of `base`, or else as Prover9 starts. */
  constructor(base?: Grammar) {
    this.binary = new Map(base?.binary);
    this.unary = new Map(base?.unary);
    this.roles = new Map(base?.roles);
    if (base) return;
    for (const [role, symbol] of Object.entries(STANDARD_ROLES)) if (isRole(role)) this.roles.set(symbol, role);
    for (const [precedence, type, symbols] of STANDARD_OPERATORS) {
      for (const symbol of symbols.split(' ')) this.declare(symbol, { precedence, type });
    }
  }

  declare(symbol: string, operator: Operator): void {
    if (operator.type !== 'ordinary')
      (operator.type.startsWith('infix') ? this.binary : this.unary).set(symbol, operator);
    else for (const table of [this.binary, this.unary]) table.delete(symbol);
  }

  /** The new symbol is parsed as the old one was, and the old one becomes an ordinary name. */
  redeclare(role: Role, symbol: string): void {
    for (const [old, held] of this.roles) {
      if (held !== role) continue;
      const operator = this.unary.get(old) ?? this.binary.get(old);
      if (operator) this.declare(symbol, operator);
      this.roles.delete(old);
    }
    this.roles.set(symbol, role);
  }

  knows(symbol: string): boolean {
    return this.binary.has(symbol) || this.unary.has(symbol) || this.roles.has(symbol);
  }
}
