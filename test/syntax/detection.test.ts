import { describe, expect, test } from 'vitest';
import { decodeLogic } from '../../shared/syntax/decode.ts';
import { readKb, readQuery } from '../../shared/syntax/read.ts';
import { refusalOf, sentencesIn } from '../support/reading.ts';

describe('the notation is told from the text', () => {
  test.each([
    ['% header\nfof(a, axiom, p).', 'tptp'],
    ['set(auto). formulas(assumptions). p. end_of_list.', 'prover9'],
    ['mortal(X) :- man(X).', 'prolog'],
    ['(:slot parent (People People))', 'frames'],
    ['man(socrates).\nman(x) -> mortal(x).', 'textbook'],
    ['(P ∨ Q)', 'textbook'],
    ['formulas(A) ∧ fof(B)', 'textbook'],
  ])('%j is %s', (text, syntax) => {
    expect(readKb(text).notation.syntax).toBe(syntax);
  });

  test('a textbook query on a KB in another notation is announced', () => {
    expect(readQuery('∃x p(x)', readKb('fof(a, axiom, p(a)).')).warnings).toMatchObject([{ code: 'mixed-syntax' }]);
  });
});

describe('a file', () => {
  const text = '∀x (Né(x) → ¬Q(x))\nP';
  const windows = text.replace('\n', '\r\n');
  const utf16 = Buffer.from(windows, 'utf16le');

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${windows}`)],
    ['UTF-16 with a mark', Buffer.from(`\ufeff${windows}`, 'utf16le')],
    ['UTF-16 without one', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
  ])('in %s is decoded', (_name, bytes) => {
    expect(decodeLogic(bytes, 'file')).toBe(text);
  });

  test('in Windows-1252 is read, unless a character may be a connective of another code page', () => {
    expect(sentencesIn(decodeLogic(Buffer.from('¬Né(A)', 'latin1'), 'file'))).toEqual(['¬Né(A)']);
    const fromMac = Buffer.from([0xc2, 0x50]);
    expect(refusalOf(() => decodeLogic(fromMac, 'file')).code).toBe('unreadable-file');
    expect(decodeLogic(fromMac, 'file', 'macintosh')).toBe('¬P');
  });

  test.each([
    ['non-breaking spaces', 'P\u00a0→\u00a0Q'],
    ['a dash for the hyphen of an arrow', 'P –> Q'],
    ['invisible characters', '\u200bP \u200e→ Q'],
    ['a bullet', '• P → Q'],
  ])('may have a word processor’s %s', (_name, pasted) => {
    expect(sentencesIn(pasted)).toEqual(['P → Q']);
  });
});
