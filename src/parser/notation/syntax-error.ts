import { EOF, type IToken, type TokenType } from 'chevrotain';
import type { SqlError } from '../../types/sql-error.ts';
import { Quoted } from '../tokens.ts';
import type { TokenCursor } from './cursor.ts';
import { guardsAgree, matchedLength, type Opening } from './lookahead.ts';

const END_OF_STATEMENT = 'the end of the statement';
const MAX_QUOTED_LENGTH = 40;

/** Says what could have stood at the cursor: `required`, and all that was passed over there. */
export function syntaxError(cursor: TokenCursor, required?: TokenType): SqlError {
  const openings = cursor.passedOpenings();
  if (required) openings.push({ types: [required], guards: [] });
  const listed = openings.filter(({ types, label }) => types.length > 0 && label !== null);

  // In `ORDER x` the fault is not ORDER but the word after it.
  const begun = listed.filter(
    (opening) => matchedLength(opening, cursor) > 0 && guardsAgree(opening, cursor),
  );
  const depth = Math.max(0, ...begun.map((opening) => matchedLength(opening, cursor)));
  const remainders = begun
    .filter((opening) => matchedLength(opening, cursor) === depth)
    .map(({ types }) => ({ types: types.slice(depth), guards: [] }));

  const expected = joinWithOr(describeOpenings(depth > 0 ? remainders : listed));
  const found = mayHoldPassword(cursor)
    ? 'something else'
    : describeToken(cursor.tokenAt(depth + 1));
  const offset = cursor.source.offsetOf(cursor.position + depth);
  return cursor.source.error(offset, `expected ${expected}, but found ${found}`);
}

/** Any word of such a statement could be a password that was put in the wrong place. */
function mayHoldPassword(cursor: TokenCursor): boolean {
  const nameAt = (distance: number): string => cursor.tokenAt(distance).tokenType.name;
  for (let distance = 1 - cursor.position; distance <= 1; distance++) {
    const isVerb = ['CREATE', 'ALTER', 'SET'].includes(nameAt(distance));
    if (isVerb && nameAt(distance + 1) === 'USER') return true;
  }
  return false;
}

function describeOpenings(openings: readonly Opening[]): string[] {
  const descriptions = openings.map(({ types, label }) => {
    if (label) return label;
    // Phrases that start alike are listed once, by the words that they share.
    const alike = openings.filter((other) => !other.label && other.types[0] === types[0]);
    const fork = types.findIndex((type, at) => alike.some((other) => other.types[at] !== type));
    const shared = fork < 0 ? types : types.slice(0, fork);
    return shared.map(describeType).join(' ');
  });
  return [...new Set(descriptions)];
}

function describeType(type: TokenType): string {
  return type === EOF ? END_OF_STATEMENT : (type.LABEL ?? type.name);
}

function describeToken({ tokenType, image }: IToken): string {
  if (tokenType === EOF) return END_OF_STATEMENT;
  const shown =
    image.length > MAX_QUOTED_LENGTH ? `${image.slice(0, MAX_QUOTED_LENGTH)}...` : image;
  return tokenType === Quoted ? `the string ${shown}` : `"${shown}"`;
}

function joinWithOr(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items.join('');
}
