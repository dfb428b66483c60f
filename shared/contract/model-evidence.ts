/** A finite model on the wire, with named objects. */
import { z } from 'zod';

function table<Value extends z.ZodType>(value: Value) {
  return z.object({
    name: z.string(),
    arity: z.int().min(0),
    entries: z.array(z.object({ args: z.array(z.string()), value })),
    otherwise: value.describe('The value for all arguments that no entry lists'),
  });
}

export const ModelEvidence = z
  .object({
    kind: z.literal('model'),
    verified: z.boolean(),
    domain: z.array(z.string()).describe('The objects, named after the constants that denote them where there are any'),
    functions: z.array(table(z.string())).describe('Constants are the functions of arity 0'),
    predicates: z.array(table(z.boolean())),
    description: z.array(z.string()).optional().describe('The model in words'),
    explanation: z.string().optional().describe('Why the query is false in it'),
  })
  .meta({ id: 'ModelEvidence' });
export type ModelEvidence = z.infer<typeof ModelEvidence>;
