import { Lexer, type ILexingResult, type IToken, type TokenType } from 'chevrotain';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import { bareFileName } from './lexical.ts';
import { quotedNames } from './quoted-names.ts';
import { hasMoreTokensThan } from './script.ts';
import { Source } from './source.ts';
import {
  Amount,
  Delimited,
  Hint,
  keywords,
  LEXED_TYPES,
  Numeral,
  Placeholder,
  Quoted,
  UnclosedComment,
  Word,
} from './tokens.ts';

export interface ParseOptions {
  /** DELIMIDENT: double quotes enclose a case-sensitive name instead of a string. */
  readonly delimitedIdentifiers?: boolean;
}

/** The wire protocol counts parameters in 16 bits. */
const MAX_PARAMETERS = 65_535;

const MAX_TOKENS = 1_000_000;

const lexer = new Lexer([...LEXED_TYPES], {
  positionTracking: 'onlyOffset',
  recoveryEnabled: false,
  ensureOptimizations: true,
  skipValidations: true,
});

export function tokenize(text: string, options: ParseOptions): Source {
  if (hasMoreTokensThan(text, MAX_TOKENS)) {
    const message = `A statement can have at most ${MAX_TOKENS} words and symbols. Split it up, or load the rows with COPY.`;
    throw new SqlError(Errors.limitExceeded, message);
  }
  const { tokens, errors } = lex(text);
  const source = new Source(text);
  if (errors[0]) throw unreadableText(source, errors[0].offset);

  for (const token of tokens) {
    switch (token.tokenType) {
      case Hint:
        attachHint(token, source.tokens.at(-1));
        continue;
      case Word:
        // One pattern and a look-up is much quicker than a pattern for each keyword.
        retype(token, keywords.get(token.image.toUpperCase()) ?? Word);
        break;
      case Quoted:
        if (options.delimitedIdentifiers && token.image.startsWith('"')) retype(token, Delimited);
        break;
      case Amount:
        retype(token, Numeral);
        token.image = token.image.slice(1);
        token.startOffset++;
        break;
      case UnclosedComment:
        throw source.error(token.startOffset, 'this comment is never closed');
    }
    source.tokens.push(token);
  }
  if (text.includes('"')) for (const name of quotedNames(source.tokens)) retype(name, Delimited);
  numberParameters(source);
  return source;
}

/** A bare file name may hold any character, so it is read as a word and then made a string. */
function lex(text: string): ILexingResult {
  const file = bareFileName(text);
  if (!file) return lexer.tokenize(text);
  const { name, offset } = file;
  const masked = text.slice(0, offset) + 'x'.repeat(name.length) + text.slice(offset + name.length);
  const result = lexer.tokenize(masked);
  const token = result.tokens.find(({ startOffset }) => startOffset === offset)!;
  retype(token, Quoted);
  token.image = `'${name}'`;
  return result;
}

function unreadableText(source: Source, offset: number): SqlError {
  const code = source.text.codePointAt(offset) ?? 0;
  const character = String.fromCodePoint(code);
  if (character === "'" || character === '"') {
    return source.error(offset, `the quote ${character} is never closed`, Errors.unclosedQuote);
  }
  const isVisible = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character);
  const codePoint = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const problem = `the character ${isVisible ? `"${character}"` : codePoint} has no meaning here`;
  return source.error(offset, problem, Errors.illegalCharacter);
}

function retype(token: IToken, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx!;
}

/** A hint is a comment wherever the grammar does not ask for it. */
function attachHint(hint: IToken, previous: IToken | undefined): void {
  if (!previous) return;
  const body = hint.image.replace(/^(?:--|\{|\/\*)\+|(?:\}|\*\/)$/g, '');
  previous.payload = `${previous.payload ?? ''} ${body}`;
}

function numberParameters(source: Source): void {
  const placeholders = source.tokens.filter((token) => token.tokenType === Placeholder);
  const positional = placeholders[0]?.image === '?';
  placeholders.forEach((token, position) => {
    if ((token.image === '?') !== positional) {
      throw source.error(token.startOffset, 'write parameters as ? or as $1, but not both ways');
    }
    const number = positional ? position + 1 : Number(token.image.slice(1));
    if (number < 1 || number > MAX_PARAMETERS) {
      throw source.error(token.startOffset, `parameters are numbered from 1 to ${MAX_PARAMETERS}`);
    }
    token.payload = number - 1;
    source.parameterCount = Math.max(source.parameterCount, number);
  });
}
