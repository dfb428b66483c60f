import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import * as library from '../../index.ts';
import { startService } from '../support/service.ts';

const KEY = 'a-key-that-only-this-test-uses';
const KINGS = { kb: ['∀x (King(x) → Rich(x))', 'King(John)'], query: 'Rich(x)' };
const ASSIGNMENT = 'questions:\n  - { id: q1, type: formalize, points: 2, key: "∀x (Cat(x) → Animal(x))" }';
const RESPONSES = 'student,q1\ns1,∀y (¬Cat(y) ∨ Animal(y))\ns2,∀x (Cat(x) ∧ Animal(x))\n';

let service, client;
beforeAll(async () => {
  service = await startService({ API_KEYS: `course:${KEY}` });
  client = new library.Client({ url: service.url, apiKey: KEY });
});
afterAll(() => service?.stop());

describe('the client', () => {
  it('proves, and has the evidence verified', async () => {
    const { verdict, answers, evidence } = await client.prove(KINGS);
    expect([verdict, answers]).toEqual(['entailed', [{ x: 'John' }]]);
    expect(await client.verify({ ...KINGS, evidence })).toEqual({ valid: true });
  });

  it('throws the faults of the input, and a missing key', async () => {
    await expect(client.prove({ kb: ['P', 'Q ∧'] })).rejects.toMatchObject({
      status: 422,
      errors: [{ path: 'kb[1]', line: 1 }],
    });
    await expect(new library.Client({ url: service.url }).limits()).rejects.toMatchObject({ status: 401 });
  });

  it('pages through the items of a batch in order, while it runs', async () => {
    const problems = Array.from({ length: 25 }, (_, id) => ({ id, query: id === 7 ? '(' : `P${id % 2}` }));
    const job = await client.submitBatch({ kb: 'P0', problems });
    const items = await Array.fromAsync(client.items(job, { limit: 4 }));
    expect(items.map(({ id, result }) => [id, result?.verdict])).toEqual(
      problems.map(({ id }) => [id, id === 7 ? undefined : id % 2 ? 'not-entailed' : 'entailed']),
    );
    await client.wait(job);
    expect((await client.export(job, 'text', { item: 2 })).fileName).toMatch(/\.txt$/);
  });

  it('cancels a job, reports that in place of its result, and deletes it', async () => {
    const job = await client.submitProof({ kb: 'p :- p.', query: 'p', method: 'prolog', limits: { timeMs: 200_000 } });
    await client.cancel(job);
    await expect(client.result(job)).rejects.toMatchObject({ code: 'cancelled' });
    await client.deleteJob(job);
    await expect(client.job(job)).rejects.toMatchObject({ status: 404 });
  });

  it('grades files once under one idempotency key, and exports a review', async () => {
    const files = { assignment: ASSIGNMENT, responses: new TextEncoder().encode(RESPONSES) };
    expect(await client.previewGrading(files)).toMatchObject({ students: 2, errors: [] });
    const job = await client.submitGrading(files, { idempotencyKey: 'homework-1' });
    expect((await client.submitGrading(files, { idempotencyKey: 'homework-1' })).id).toBe(job.id);
    expect((await client.result(job)).scores.mean).toBe(1);
    expect((await client.review(job, [{ student: 's2', question: 'q1', score: 1.25 }])).result.scores.min).toBe(1.25);
    expect(new TextDecoder().decode((await client.export(job, 'csv')).bytes)).toMatch(/s2.*1\.25/);
    expect((await Array.fromAsync(client.jobs({ kind: 'grading' }))).map(({ id }) => id)).toEqual([job.id]);
  });

  it('stores, extends, asks, lists and deletes knowledge bases', async () => {
    const base = await client.createKb({ kb: '(parent Ann Bob)' });
    const { id } = await client.createKb({ kb: '(parent Ann Cy)', extends: base.id });
    expect((await client.prove({ kbId: id, query: '(parent Ann ?x)', maxAnswers: 5 })).answers).toHaveLength(2);
    expect((await client.frame(id, 'Ann')).slots).toMatchObject([{ name: 'parent', values: ['Bob', 'Cy'] }]);
    expect((await client.kb(id)).extends).toBe(base.id);
    await client.deleteKb(base.id);
    expect((await Array.fromAsync(client.kbs({ limit: 1 }))).map((kb) => kb.id)).toEqual([id]);
  });
});

describe('the library', () => {
  const inProcess = { ...library };

  it.each([
    ['parse', { text: 'forall x P(x) -> Q(x)' }],
    ['cnf', { formula: '∀x ∃y R(x, y)' }],
    ['unify', { left: 'P(x, A)', right: 'P(B, y)' }],
    ['substitute', { term: 'F(x, y)', substitutions: [{ x: 'G(y)' }, { y: 'A' }] }],
    ['prove', KINGS],
  ])('answers %s as the service does', async (name, request) => {
    const timeless = (answer) => ({ ...answer, stats: undefined });
    expect(timeless(inProcess[name](request))).toEqual(timeless(await client[name](request)));
  });

  it('grades as the service does', async () => {
    const assignment = library.readAssignment(ASSIGNMENT);
    const { submissions } = library.readResponses(new TextEncoder().encode(RESPONSES), assignment);
    const job = await client.submitGrading({ assignment, submissions });
    expect(library.grade({ assignment, submissions }).items).toEqual(await Array.fromAsync(client.items(job)));
  });

  it('refuses a misspelt field, and a stored KB that it cannot have', () => {
    expect(() => library.prove({ kb: 'P', qeury: 'P' })).toThrow('qeury: There is no such field');
    expect(() => library.prove({ kbId: 'kb_1', query: 'P' })).toThrow(library.InputError);
  });

  it('stops a search when it is told to', () => {
    const endless = { kb: 'p :- p.', query: 'p', method: 'prolog' };
    expect(() => library.prove(endless, { cancelled: () => true })).toThrow(library.Cancelled);
  });
});
