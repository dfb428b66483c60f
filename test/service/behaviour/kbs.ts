import { describe, expect, test } from 'vitest';
import { until } from '../../support/processes.ts';
import { endlessProof } from '../../support/workloads.ts';

export function describeKbs(api) {
  const tell = (body) => api().ok('POST', '/v1/kbs', body);
  const ask = async ({ id }, query, rest) => (await api().run('/v1/proofs', { kbId: id, query, ...rest })).result;

  describe('a stored KB', () => {
    test.each([
      ['textbook', '∀x (Man(x) → Mortal(x))', 'Man(Socrates)', 'Mortal(Socrates)'],
      ['tptp', 'fof(a, axiom, ![X]: (man(X) => mortal(X))).', 'fof(b, axiom, man(socrates)).', 'mortal(socrates)'],
      ['prolog', 'mortal(X) :- man(X).', 'man(socrates).', 'mortal(socrates)'],
      [
        'prover9',
        'formulas(assumptions).\nall x (man(x) -> mortal(x)).\nend_of_list.',
        'man(socrates).',
        'mortal(socrates)',
      ],
      ['frames', '(:rules Things ((man ?x Yes) -> (mortal ?x Yes)))', '(man Socrates Yes)', '(mortal Socrates Yes)'],
    ])('in %s is extended by TELL, and stays as it was', async (syntax, rule, fact, query) => {
      const base = await tell({ kb: rule });
      const told = await tell({ kb: fact, extends: base.id });
      expect(told).toMatchObject({ syntax, sentences: base.sentences + 1, extends: base.id });
      expect((await ask(told, query)).verdict).toBe('entailed');
      expect((await ask(base, query)).verdict).toBe('not-entailed');
    });

    test('is read back as it was sent, and listed', async () => {
      const { body, status, headers } = await api().post('/v1/kbs', { kb: ['P', 'Q'], name: 'Two \0 "facts"' });
      expect(status).toBe(201);
      const { warnings: _, ...head } = body;
      expect(await api().ok('GET', headers.location)).toEqual({ ...head, name: 'Two \0 "facts"', kb: ['P', 'Q'] });
      expect((await api().ok('GET', '/v1/kbs?limit=1')).items).toEqual([head]);
    });

    test.each(['auto', 'resolution', 'forward', 'backward', 'propositional'])(
      'gives the same result by %s, cached or not',
      async (method) => {
        const kb = [
          '∀x, y Edge(x, y) → Path(x, y)',
          '∀x, y, z Edge(x, y) ∧ Path(y, z) → Path(x, z)',
          'Edge(A, B)',
          'Edge(B, C)',
        ];
        const stored = await tell({ kb });
        const essence = ({ verdict, evidence, stats }) => [verdict, evidence, stats.steps];
        const cold = essence(await ask(stored, 'Path(A, C)', { method }));
        expect((await ask(stored, 'Path(C, A)', { method, kb: 'Edge(C, A)' })).verdict).toBe('entailed');
        expect((await ask(stored, 'Path(C, A)', { method })).verdict).toBe('not-entailed');
        expect(essence(await ask(stored, 'Path(A, C)', { method }))).toEqual(cold);
        expect(essence((await api().run('/v1/proofs', { kb, query: 'Path(A, C)', method })).result)).toEqual(cold);
      },
    );

    test('that is deleted still serves the KBs and the accepted jobs that need it', async () => {
      const base = await tell({ kb: 'P → Q' });
      const child = await tell({ kb: 'P', extends: base.id });
      const blocker = await api().ok('POST', '/v1/proofs', endlessProof());
      await until(async () => (await api().ok('GET', `/v1/jobs/${blocker.id}`)).state === 'running');
      const waiting = await api().ok('POST', '/v1/batches', { kbId: base.id, problems: [{ query: '¬Q → ¬P' }] });
      await api().ok('DELETE', `/v1/kbs/${base.id}`);
      await api().ok('DELETE', `/v1/jobs/${blocker.id}`);
      expect((await api().ended(waiting)).result.verdicts).toEqual({ entailed: 1 });
      expect((await ask(child, 'Q')).verdict).toBe('entailed');
      const refused = [
        api().get(`/v1/kbs/${base.id}`),
        api().post('/v1/proofs', { kbId: base.id }),
        api().post('/v1/kbs', { kb: 'R', extends: base.id }),
      ];
      expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([404, 404, 404]);
    });

    test('is the background of an assignment', async () => {
      const { id: kbId } = await tell({ kb: '∀x (Cat(x) ↔ Feline(x))' });
      const assignment = { kbId, questions: [{ id: 'q', type: 'formalize', points: 1, key: '∃x Cat(x)' }] };
      const job = await api().run('/v1/gradings', {
        assignment,
        submissions: [{ student: 's', answers: { q: '∃y Feline(y)' } }],
      });
      expect((await api().items(job))[0].outcome).toBe('correct');
    });

    test('shows a frame, and refuses a query that is no access path', async () => {
      const kb = await tell({
        kb: '(isa Bob People) (:rules Things ((parent ?x ?y) -> (child ?y ?x))) (parent Ann Bob) (not (child Bob Cy))',
      });
      expect(await api().ok('GET', `/v1/kbs/${kb.id}/frames/Bob`)).toEqual({
        name: 'Bob',
        sets: ['People', 'Things'],
        slots: [{ name: 'child', values: ['Ann'], nonValues: ['Cy'] }],
      });
      const { body } = await api().post('/v1/proofs', { kbId: kb.id, query: '(parent ?x Bob)', method: 'frames' });
      expect(body).toMatchObject({ status: 422, code: 'not-an-access-path' });
      expect((await api().get(`/v1/kbs/${(await tell({ kb: 'P' })).id}/frames/P`)).body.code).toBe('not-frames');
    });

    test('reports a contradiction when a value is told that is also a non-value', async () => {
      const base = await tell({ kb: '(:rules Things ((parent ?x ?y) -> (child ?y ?x))) (not (child Bob Ann))' });
      const { warnings } = await tell({ kb: '(parent Ann Bob)', extends: base.id });
      expect(base.warnings).toEqual([]);
      expect(warnings).toContainEqual({ code: 'inconsistent-kb', message: expect.stringContaining('(child Bob Ann)') });
    });
  });
}
