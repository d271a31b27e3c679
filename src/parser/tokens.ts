/**
 * The token types. A keyword or symbol is named by its spelling (`SELECT`, `(`), and every other
 * type in lower case, so that the two cannot collide.
 */
import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import { BLANKS, ESCAPE_STRING, isCollectionWord, WORD } from './lexical.ts';

/** Anything that can be a name: a word, keyword or not, or a delimited identifier. */
export const Identifier = createToken({ name: 'identifier', label: 'a name', pattern: Lexer.NA });

export const Word = createToken({ name: 'word', pattern: WORD, categories: Identifier });

/** The lexer makes these from double-quoted strings when DELIMIDENT is set. */
export const Delimited = createToken({ name: 'delimited', categories: Identifier });

export const Quoted = createToken({
  name: 'string',
  label: 'a string',
  pattern: /'[^']*(?:''[^']*)*'(?!')|"[^"]*(?:""[^"]*)*"(?!")/,
});

export const EscapeString = createToken({
  name: 'escapeString',
  label: 'a string',
  pattern: ESCAPE_STRING,
});

export const Hexadecimal = createToken({ name: 'hexadecimal', pattern: /0[xX][0-9a-fA-F]+/ });

export const HexString = createToken({ name: 'hexString', pattern: /[xX]'[0-9a-fA-F]*'(?!')/ });

export const Numeral = createToken({
  name: 'number',
  label: 'a number',
  pattern: /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/,
});

/** As dumps write a default of MONEY. The lexer makes it a plain number. */
export const Amount = createToken({ name: 'amount', pattern: /\$\d*\.\d+/ });

/** Its payload is the parameter's index. */
export const Placeholder = createToken({
  name: 'parameter',
  label: 'a parameter',
  pattern: /\?|\$\d+/,
});

/** Never reaches the grammar: the lexer adds its text to the payload of the word before it. */
export const Hint = createToken({
  name: 'hint',
  pattern: /--\+[^\n]*|\{\+[^}]*\}|\/\*\+[^]*?\*\//,
});

const Blanks = createToken({ name: 'blanks', pattern: BLANKS, group: Lexer.SKIPPED });

const Comment = createToken({
  name: 'comment',
  pattern: /--[^\n]*|\{[^}]*\}|\/\*[^]*?\*\//,
  group: Lexer.SKIPPED,
});

export const UnclosedComment = createToken({ name: 'unclosedComment', pattern: /(?:\{|\/\*)[^]*/ });

const OpenBrace = createToken({
  name: '{',
  label: '"{"',
  start_chars_hint: ['{'],
  line_breaks: false,
  pattern: (text, offset, tokens) =>
    text[offset] === '{' && isCollectionWord(tokens.at(-1)?.image ?? '') ? ['{'] : null,
});

/** Longer spellings first, as the first match wins. */
const SYMBOLS = '!~* !~ ~* ~ & $$ :: || <> <= >= != == ^= << >> ( ) [ ] } , ; . : + - * / = < > @ #'
  .split(' ')
  .map((symbol) => createToken({ name: symbol, label: `"${symbol}"`, pattern: symbol }));

/** In the order that the lexer tries them. */
export const LEXED_TYPES: readonly TokenType[] = [
  Blanks,
  OpenBrace,
  Hint,
  Comment,
  UnclosedComment,
  EscapeString,
  HexString,
  Word,
  Quoted,
  Hexadecimal,
  Numeral,
  Amount,
  Placeholder,
  ...SYMBOLS,
];

const symbols = new Map([OpenBrace, ...SYMBOLS].map((type) => [type.name, type]));
const keywordTypes = new Map<string, TokenType>();

/** There is no list to maintain: a word becomes a keyword when the grammar first mentions it. */
export const keywords: ReadonlyMap<string, TokenType> = keywordTypes;

export function isSymbol(spelling: string): boolean {
  return symbols.has(spelling);
}

/** The type of a symbol, or of a keyword given in upper case. */
export function tokenTypeOf(spelling: string): TokenType {
  const known = symbols.get(spelling) ?? keywordTypes.get(spelling);
  if (known) return known;
  // Not createToken, which would index the whole category again for each of hundreds of keywords.
  const keyword: TokenType = { name: spelling, LABEL: spelling, CATEGORIES: [Identifier] };
  keywordTypes.set(spelling, keyword);
  return keyword;
}

/** The text between a token's quotes, with doubled quotes made single. */
export function unquote({ image }: IToken): string {
  const quote = image.charAt(0);
  return image.slice(1, -1).replaceAll(quote + quote, quote);
}
