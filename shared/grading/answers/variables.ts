/** Which unbound names of an answer are variables. Students keep the names that the question gave them. */
import { type Signature, symbolKey } from '../../logic/signature.ts';
import type { Reading } from '../../syntax/reading.ts';
import { type VariableTest, variableTest } from '../../syntax/textbook/names.ts';
import { variableTestFor } from '../../syntax/textbook/print.ts';

function stemOf(name: string): string {
  return name.replace(/(?<=.)(?:_?\d{1,2}|[₀-₉]{1,2})?'*$/u, '');
}

/** A name is a variable by the notation's rule, or as one of the `given` with or without a number, unless it is a symbol. */
export function variableRule(kb: Reading, symbols: Signature, given: Iterable<string> = []): VariableTest {
  const byNotation = kb.undecided ? variableTest(kb.notation.variables) : variableTestFor(kb.notation);
  const stems = new Set([...given].map(stemOf));
  return (name) =>
    !symbols.symbols.has(symbolKey('function', name, 0)) && (byNotation(name) || stems.has(stemOf(name)));
}
