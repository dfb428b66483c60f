/** Forward and backward chaining beside SWI-Prolog's tabling, under the default limits. Reading is timed on neither side. */
import type { ProofRequest } from '../shared/contract/proof.ts';
import { prove } from '../shared/reasoner/prove.ts';
import { readKb } from '../shared/syntax/read.ts';
import { type Timed, compare, timeOurs, timeSwi } from './support/swi.ts';

const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');

const chain = lines(999, (i) => `edge(n${i}, n${i + 1}).`);
const LEFT = `:- table path/2.\npath(X, Y) :- edge(X, Y).\npath(X, Z) :- path(X, Y), edge(Y, Z).\n${chain}`;
const RIGHT = `:- table path/2.\npath(X, Y) :- edge(X, Y).\npath(X, Z) :- edge(X, Y), path(Y, Z).\n${chain}`;
const GENERATIONS = `:- table same/2.
same(X, Y) :- parent(X, P), parent(Y, P).
same(X, Y) :- parent(X, P), same(P, Q), parent(Y, Q).
${lines(1022, (i) => `parent(n${i + 2}, n${(i + 2) >> 1}).`)}`;

function race(name: string, kb: string, goal: string, request: ProofRequest, target?: number): void {
  const ours = (): Timed => {
    const stored = readKb(kb);
    return timeOurs(() => {
      const { verdict, stoppedBy, factCount, answers } = prove(request, { stored });
      return verdict === 'unknown' ? `unknown (${stoppedBy})` : String(factCount ?? answers?.length);
    });
  };
  compare(name, ours, () => timeSwi(kb, `aggregate_all(count, ${goal}, Result)`), target);
}

const forward = { method: 'forward' } as const;
race('forward: closure of a 1,000-node chain', LEFT, 'path(_, _)', forward, 1);
race('forward: the same, right-recursive', RIGHT, 'path(_, _)', forward, 1);
race('forward: same generation, tree of 1,023', GENERATIONS, 'same(_, _)', forward);
const query = 'same(n1023, Y)';
race('backward: 512 cousins, each proof checked', GENERATIONS, query, { method: 'backward', query, maxAnswers: 1000 });
