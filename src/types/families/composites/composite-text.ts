/** The text of rows and collections: `ROW(1,'a',NULL)`, `SET{ROW(1),ROW(2)}`. */
import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import {
  isCollection,
  isNumeric,
  type CollectionType,
  type RowType,
  type SqlType,
} from '../../sql-type.ts';
import type { TypeDefinition } from '../../type-definition.ts';
import { typeName } from '../../type-names.ts';
import type { Value } from '../../value.ts';
import { excerpt, quote } from '../quoting.ts';

type CompositeType = RowType | CollectionType;

/** A quoted string, a run of ordinary characters, or any one other character. */
const TOKEN = /'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*"|[^'",(){}]+|./gs;
const QUOTED = /^(?:'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*")$/;
const TIME_LITERAL =
  /^(datetime|interval)\s*\(([^)]*)\)\s*([a-z]+)[\s\d()]+to\s+([a-z]+)[\s\d()]*$/i;

function bracketsOf(type: CompositeType): [open: string, close: string] {
  return type.kind === 'row' ? ['(', ')'] : ['{', '}'];
}

export function joinMembers(type: CompositeType, members: readonly string[]): string {
  const [open, close] = bracketsOf(type);
  return `${type.kind.toUpperCase()}${open}${members.join(',')}${close}`;
}

/** Returns the text of each member, with any quotes still on it. */
export function splitMembers(text: string, type: CompositeType): string[] {
  const [open, close] = bracketsOf(type);
  const [keyword, opener, ...tokens] = text.trim().match(TOKEN) ?? [];
  const isFramed =
    keyword?.trim().toLowerCase() === type.kind && opener === open && tokens.pop() === close;
  if (!isFramed) throw malformed(text, type);

  const pieces = [''];
  let depth = 0;
  for (const token of tokens) {
    if (token === '(' || token === '{') depth++;
    if (token === ')' || token === '}') depth--;
    if (depth < 0 || token === "'" || token === '"') throw malformed(text, type);
    if (token === ',' && depth === 0) pieces.push('');
    else pieces[pieces.length - 1] += token;
  }

  const members = pieces.map((piece) => piece.trim());
  if (members.length === 1 && members[0] === '') return [];
  if (depth > 0 || members.includes('')) throw malformed(text, type);
  return members;
}

function malformed(text: string, type: CompositeType): SqlError {
  const form = joinMembers(type, ['value', ' ...']);
  return new SqlError(
    Errors.badText,
    `${excerpt(text)} is not a value of type ${typeName(type)}. Write it as ${form}.`,
  );
}

export function printMember(value: Value, type: SqlType, definition: TypeDefinition): string {
  if (value === null) return 'NULL';
  return needsQuotes(type) ? quote(definition.print(value)) : definition.print(value);
}

function needsQuotes(type: SqlType): boolean {
  if (type.kind === 'distinct') return needsQuotes(type.source);
  return !(isNumeric(type) || isCollection(type) || type.kind === 'row');
}

export function parseMember(text: string, type: SqlType, definition: TypeDefinition): Value {
  if (text.toUpperCase() === 'NULL') return null;
  if (!QUOTED.test(text)) return definition.parse(timeLiteralFields(text, type) ?? text);
  const mark = text[0]!;
  return definition.parse(text.slice(1, -1).replaceAll(mark + mark, mark));
}

/** What stands between the parentheses of a DATETIME or INTERVAL literal with the type's fields. */
function timeLiteralFields(text: string, type: SqlType): string | undefined {
  if (type.kind !== 'datetime' && type.kind !== 'interval') return undefined;
  const [, kind, fields, first, last] = TIME_LITERAL.exec(text.toLowerCase()) ?? [];
  return kind === type.kind && first === type.first && last === type.last ? fields : undefined;
}
