/** Writes rules and substitutions for traces, in the user's notation. */
import type { Bindings } from '../../contract/notation.ts';
import { clauseFormula } from '../../logic/clause.ts';
import { withoutIdentities } from '../../logic/composition.ts';
import { and, binary } from '../../logic/formula.ts';
import { namesOf } from '../../logic/problem.ts';
import type { Substitution } from '../../logic/substitution.ts';
import { type Printer, printerFor } from '../../syntax/textbook/print.ts';
import type { Task } from '../engine.ts';
import { Decoder } from './decoder.ts';
import type { Rule, Store } from './store.ts';

/** The most symbols in a trace or a list of facts. */
const ALLOWANCE = 300_000;

export class Display {
  readonly decoder: Decoder;
  readonly print: Printer;

  constructor(store: Store, { problem, source }: Pick<Task, 'problem' | 'source'>) {
    this.decoder = new Decoder(store.terms, namesOf(problem), ALLOWANCE);
    this.print = printerFor(source?.kb.notation);
  }

  rule({ text: { head, body } }: Rule): string {
    const conclusion = clauseFormula(head ? [head] : []);
    const conditions = and(body.map((literal) => clauseFormula([literal])));
    const text = this.print.formula(body.length === 0 ? conclusion : binary('implies', conditions, conclusion));
    this.decoder.spend(text.length >> 3);
    return text;
  }

  bindings(substitution: Substitution): Bindings {
    return this.print.substitution(withoutIdentities(substitution));
  }
}
