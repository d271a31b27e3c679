/** Where double quotes enclose a name even without DELIMIDENT, because no string can stand there. */
import type { IToken } from 'chevrotain';
import { Quoted } from './tokens.ts';

const NAMING_STATEMENTS = new Set([
  'SAVEPOINT',
  'RELEASE',
  'ROLLBACK',
  'DEALLOCATE',
  'FETCH',
  'MOVE',
  'CLOSE',
  'SHOW',
  'RESET',
]);

const CHANGES = new Set(['INSERT', 'UPDATE', 'DELETE']);

export function quotedNames(tokens: readonly IToken[]): IToken[] {
  const wordAt = (index: number): string => tokens[index]?.tokenType.name ?? '';
  const statement = wordAt(0);
  const indexOf = (...words: string[]): number =>
    tokens.findIndex(({ tokenType }) => words.includes(tokenType.name));
  const returning = CHANGES.has(statement) ? indexOf('RETURNING') : -1;
  const copyOptions = statement === 'COPY' ? indexOf('STDIN', 'STDOUT') : -1;

  function isName(at: number): boolean {
    if (NAMING_STATEMENTS.has(statement) || (statement === 'DECLARE' && at === 1)) return true;
    if (copyOptions >= 0 && at > copyOptions) return false;
    if (copyOptions >= 0 && wordAt(1) !== '(') return true;
    // Before a dot it is an owner, which may be a string.
    if (wordAt(at - 1) === 'AS') return wordAt(at + 1) !== '.';
    const isWholeItem =
      ['RETURNING', ','].includes(wordAt(at - 1)) && ['', ',', ';'].includes(wordAt(at + 1));
    return returning >= 0 && isWholeItem && at > returning && isList(returning + 1, at);
  }
  // A column may be called "returning"; what follows that is never just names and commas.
  const isList = (from: number, to: number): boolean =>
    wordAt(from) !== ',' &&
    tokens.slice(from, to).every(({ image }, at) => (at % 2 === 1) === (image === ','));

  return tokens.filter(
    ({ tokenType, image }, at) => tokenType === Quoted && image.startsWith('"') && isName(at),
  );
}
