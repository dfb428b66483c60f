/** A result as a file. Exports are made from the result alone, so a stored job needs nothing else. */
import { InputError } from '../contract/input-error.ts';
import type { ProofResult } from '../contract/proof.ts';
import { modelAsLatex, proofAsLatex } from './exports/latex.ts';
import { proofAsSvg } from './exports/svg.ts';
import { resultAsText } from './exports/text.ts';
import { resultAsTstp } from './exports/tstp.ts';

export const EXPORT_FORMATS = ['text', 'tstp', 'latex', 'svg'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface Export {
  readonly body: string;
  readonly mediaType: string;
  readonly extension: string;
}

const FILES: Readonly<Record<ExportFormat, Omit<Export, 'body'>>> = {
  text: { mediaType: 'text/plain; charset=utf-8', extension: 'txt' },
  tstp: { mediaType: 'text/plain; charset=utf-8', extension: 'tstp' },
  latex: { mediaType: 'application/x-tex; charset=utf-8', extension: 'tex' },
  svg: { mediaType: 'image/svg+xml; charset=utf-8', extension: 'svg' },
};

/**
 * Any result has a `text` and a `tstp` form. `latex` needs a proof or a model, and `svg` a proof: without one, this
 * throws an `InputError` with the code `no-evidence`.
 */
export function exportResult(result: ProofResult, format: ExportFormat): Export {
  return { body: bodyOf(result, format), ...FILES[format] };
}

function bodyOf(result: ProofResult, format: ExportFormat): string {
  if (format === 'text') return resultAsText(result);
  if (format === 'tstp') return resultAsTstp(result);
  const { evidence } = result;
  if (evidence?.kind === 'model' && format === 'latex') return modelAsLatex(result, evidence);
  if (evidence?.kind === 'proof' && !evidence.omitted) {
    return format === 'latex' ? proofAsLatex(result, evidence) : proofAsSvg(evidence);
  }
  const lack =
    evidence?.kind === 'proof' ? 'The proof was too long to keep' : `The verdict is ${result.verdict}, with no proof`;
  throw new InputError('no-evidence', [{ path: 'format', message: `${lack}. Export it as text or tstp` }]);
}
