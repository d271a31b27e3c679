/** The lexical rules that the lexer and the script splitter must agree on. */

/** The alphabets and ideographs of Unicode, without its blocks of punctuation and symbols. */
const LETTER = 'A-Za-z_\\u00C0-\\u1FFF\\u3040-\\uD7FF';

/** A `$` may be part of a word, but `$$` delimits a routine's body. */
export const WORD = new RegExp(`[${LETTER}][${LETTER}0-9]*(?:\\$(?!\\$)[${LETTER}0-9]*)*`);

export const BLANKS = /[ \t\r\n\f\v\u00A0\uFEFF]+/;

/** PostgreSQL's `E'...'`, in which a backslash escapes. */
export const ESCAPE_STRING = /[Ee]'[^'\\]*(?:(?:''|\\[^])[^'\\]*)*'(?!')/;

/** After these words a brace opens a collection literal; anywhere else it opens a comment. */
export function isCollectionWord(word: string): boolean {
  return /^(?:set|multiset|list)$/i.test(word);
}

/** Returns a function that gives the text which `pattern` matches at exactly `offset`. */
export function matcherOf(pattern: RegExp): (text: string, offset: number) => string | undefined {
  const sticky = new RegExp(pattern, 'y');
  return (text, offset) => {
    sticky.lastIndex = offset;
    return sticky.exec(text)?.[0];
  };
}

const BARE_FILE_NAME = /^(\s*(load\s+from|unload\s+to)\s+)(?!--|\/\*)([^\s'";{]+)(?=\s)/i;

export interface BareFileName {
  readonly name: string;
  readonly offset: number;
  readonly isOutput: boolean;
}

/** dbaccess needs no quotes around the file of a LOAD or an UNLOAD. */
export function bareFileName(sql: string): BareFileName | undefined {
  const [, before, verb, name] = BARE_FILE_NAME.exec(sql) ?? [];
  if (name === undefined) return undefined;
  return { name, offset: before!.length, isOutput: /^u/i.test(verb!) };
}
