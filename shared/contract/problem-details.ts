/** Errors on the wire, after RFC 9457. */
import { z } from 'zod';

export const ProblemDetails = z
  .object({
    title: z.string(),
    status: z.int(),
    code: z.string().describe('Stable, such as `syntax-error`, `invalid-request`, `not-found` or `rate-limited`'),
    detail: z.string(),
    errors: z
      .array(z.object({ path: z.string(), line: z.int().optional(), column: z.int().optional(), message: z.string() }))
      .optional()
      .describe('Everything that is wrong with the input, and where'),
    requestId: z.string().optional().describe("Finds the request in the operator's logs"),
  })
  .meta({ id: 'ProblemDetails' });
export type ProblemDetails = z.infer<typeof ProblemDetails>;
