/**
 * The catalog keeps views, checks and defaults as SQL text, in a form that means the same under any
 * session's settings: strings in single quotes, and dates as yyyy-mm-dd.
 */
import type { IToken } from 'chevrotain';
import { tokenize, type ParseOptions } from '../../parser/lexer.ts';
import { Quoted, unquote } from '../../parser/tokens.ts';
import { isoDate } from '../../types/postgres-forms.ts';
import { notSupported } from '../../types/sql-error.ts';
import { literalValue } from '../execute/scalars.ts';
import type { Binder } from './binder.ts';
import { representation } from './casts.ts';
import { inputsOf, scalarsOf, type Relation } from './relation.ts';
import type { Scalar } from './scalar.ts';

/** How to parse stored text. */
export const STORED: ParseOptions = { delimitedIdentifiers: true };

/** `bound` are the expressions that the text gave under this session's settings. */
export function storedText(binder: Binder, text: string, bound: readonly Scalar[]): string {
  const dates = dateLiterals(binder, bound);
  const delimitedIdentifiers = binder.context.settings.environment.delimident;
  const { tokens } = tokenize(text, { delimitedIdentifiers });
  return replaceTokens(text, tokens, (token) => {
    if (token.tokenType !== Quoted) return undefined;
    const value = unquote(token);
    return `'${(dates.get(value) ?? value).replaceAll("'", "''")}'`;
  });
}

export function replaceTokens(
  text: string,
  tokens: readonly IToken[],
  replace: (token: IToken) => string | undefined,
): string {
  let result = '';
  let end = 0;
  for (const token of tokens) {
    result += text.slice(end, token.startOffset) + (replace(token) ?? token.image);
    end = token.startOffset + token.image.length;
  }
  return result + text.slice(end);
}

export function scalarsWithin(relation: Relation): Scalar[] {
  return [...scalarsOf(relation), ...inputsOf(relation).flatMap(scalarsWithin)];
}

/** The ISO form of each string that is read as a date. */
function dateLiterals(binder: Binder, bound: readonly Scalar[]): Map<string, string> {
  const dates = new Map<string, string>();
  const strings = new Set<string>();
  const visit = (scalar: Scalar): void => {
    const [only, ...others] = scalar.args;
    const text = only && others.length === 0 ? stringIn(only) : undefined;
    const isDate = text !== undefined && representation(scalar.type).kind === 'date';
    const days = isDate ? literalValue(binder, scalar) : undefined;
    if (text !== undefined && typeof days === 'number') return void dates.set(text, isoDate(days));

    const plain = stringIn(scalar);
    if (plain !== undefined) strings.add(plain);
    scalar.args.forEach(visit);
    if (scalar.kind === 'subquery') scalarsWithin(scalar.relation).forEach(visit);
  };
  bound.forEach(visit);

  for (const [text, iso] of dates) {
    if (text === iso || !strings.has(text)) continue;
    throw notSupported(`Storing '${text}' both as a string and as a date (write that '${iso}')`);
  }
  return dates;
}

function stringIn(scalar: Scalar): string | undefined {
  return scalar.kind === 'constant' && typeof scalar.value === 'string' ? scalar.value : undefined;
}
