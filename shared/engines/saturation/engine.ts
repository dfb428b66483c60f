/** The method `resolution`: the given-clause loop in its plain setting, on the textbook's clauses. */
import { clausesOf } from '../../clausify/clausify.ts';
import { printerFor } from '../../syntax/textbook/print.ts';
import type { Decision, Engine, Resumable, Search } from '../engine.ts';
import { inputOptionsOf } from './goal.ts';
import { codeInput } from './input.ts';
import { saturate } from './search.ts';
import { TEXTBOOK } from './strategy.ts';
import { Tracer } from './tracer.ts';

export const resolutionEngine: Engine = {
  start({ problem, maxAnswers, trace, source }, meter) {
    const clauses = clausesOf(problem, 'plain');
    const all = [...clauses.premises, ...clauses.query];
    const tracer = trace ? new Tracer(all, printerFor(source?.kb.notation)) : undefined;
    let search: Search | undefined;

    function* run(): Resumable<Decision> {
      const input = yield* codeInput(all, inputOptionsOf(problem, clauses), meter);
      search = saturate(input, TEXTBOOK, { maxAnswers, tracer }, meter);
      const decision = yield* search.run;
      return decision.kind === 'incomplete' ? (search.soFar?.() ?? decision) : decision;
    }

    return { run: run(), soFar: () => search?.soFar?.(), working: () => (tracer ? { trace: tracer.trace } : {}) };
  },
};
