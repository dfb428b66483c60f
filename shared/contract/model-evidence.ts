/** A finite model on the wire, with named objects. */
import { z } from 'zod';

const Table = z.object({ name: z.string(), arity: z.int().min(0) });
const Entry = z.object({ args: z.array(z.string()) });
const OTHERWISE = 'The value for all arguments that no entry lists';

const FunctionTable = Table.extend({
  entries: z.array(Entry.extend({ value: z.string() })),
  otherwise: z.string().describe(OTHERWISE),
});
const PredicateTable = Table.extend({
  entries: z.array(Entry.extend({ value: z.boolean() })),
  otherwise: z.boolean().describe(OTHERWISE),
});

export const ModelEvidence = z
  .object({
    kind: z.literal('model'),
    verified: z.boolean(),
    domain: z.array(z.string()).describe('The objects, named after the constants that denote them where there are any'),
    functions: z.array(FunctionTable).describe('Constants are the functions of arity 0'),
    predicates: z.array(PredicateTable),
    description: z.array(z.string()).optional().describe('The model in words'),
    explanation: z.string().optional().describe('Why the query is false in it'),
  })
  .meta({ id: 'ModelEvidence' });
export type ModelEvidence = z.infer<typeof ModelEvidence>;
