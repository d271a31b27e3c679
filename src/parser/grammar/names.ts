/** Names, and the plain strings and numbers that clauses take. */
import type { IToken } from 'chevrotain';
import type { ObjectName, Sourced } from '../ast/names.ts';
import {
  choice,
  flag,
  labelled,
  list,
  many,
  map,
  oneOf,
  optional,
  parens,
  pick,
  refuseIfPresent,
  seq,
  token,
  unlisted,
  when,
  type Part,
  type Syntax,
} from '../notation/syntax.ts';
import type { Span } from '../source.ts';
import { Delimited, Identifier, Numeral, Quoted, unquote } from '../tokens.ts';
import { followedBy } from './context.ts';

const MAX_NAME_LENGTH = 128;

export function identifier(): Syntax<string> {
  return seq(token(Identifier)).map(nameOf);
}

function nameOf(word: IToken, span: Span): string {
  const name = word.tokenType === Delimited ? unquote(word) : word.image.toLowerCase();
  if (name.length === 0 || name.length > MAX_NAME_LENGTH) {
    throw span.error(`a name must have 1 to ${MAX_NAME_LENGTH} characters`);
  }
  return name;
}

export function columnList(): Syntax<string[]> {
  return parens(list(identifier));
}

/** `[database:][owner.]name` */
export function objectName(): Syntax<ObjectName> {
  return labelled(
    'a name',
    seq(optional(databasePrefix), optional(ownerPrefix), identifier).map(
      (database, owner, name, { offset }) => ({ name, owner, database, offset }),
    ),
  );
}

/** For objects that the tree knows by name alone. An owner is not a namespace. */
export function ownedName(): Syntax<string> {
  return labelled(
    'a name',
    seq(optional(ownerPrefix), identifier).map((_owner, name) => name),
  );
}

export function databaseName(): Syntax<string> {
  return pick(identifier, refuseIfPresent('@', 'A database on another server (db@server)'));
}

/** `db@server` counts as the name of one more database that is out of reach. */
export function databasePrefix(): Syntax<string> {
  const name = seq(identifier, unlisted(optional('@', identifier))).map((database, server) =>
    server === undefined ? database : `${database}@${server}`,
  );
  return when(followedBy(': @'), name, ':');
}

export function ownerPrefix(): Syntax<string> {
  return when(followedBy('.'), choice(identifier, unlisted(text)), '.');
}

export function quotedOwnerPrefix(): Syntax<string> {
  return when(followedBy('.'), text, '.');
}

/** `a.b.c`, which stops short of a `.*`. */
export function dottedName(): Syntax<string[]> {
  const member = when((ahead) => ahead.peek(2) !== '*', '.', identifier);
  return seq(identifier, unlisted(many(member))).map((first, rest) => [first, ...rest]);
}

/** A dotted name without the quoted owner that dumps put before it. */
export function path(): Syntax<string[]> {
  return seq(unlisted(optional(quotedOwnerPrefix)), dottedName).map((_owner, names) => names);
}

/** `[database:][owner.]table.column` */
export function tableColumn(): Syntax<{ table: ObjectName; column: string }> {
  return seq(optional(databasePrefix), ownerPrefix, identifier, optional('.', identifier)).map(
    (database, first, second, third, { offset }) =>
      third === undefined
        ? { table: { name: first, database, offset }, column: second }
        : { table: { name: second, owner: first, database, offset }, column: third },
  );
}

export function ifExists(): Syntax<boolean> {
  return flag('IF EXISTS');
}

export function ifNotExists(): Syntax<boolean> {
  return flag('IF NOT EXISTS');
}

export function text(): Syntax<string> {
  return seq(token(Quoted)).map(unquote);
}

/** As written, with its minus if it has one. */
export function signedNumber(): Syntax<string> {
  return seq(unlisted(optional(oneOf('+', '-'))), token(Numeral)).map((sign, { image }) =>
    sign === '-' ? `-${image}` : image,
  );
}

export function bigInteger(): Syntax<bigint> {
  return seq(signedNumber).map((digits, span) => {
    if (!/^-?\d+$/.test(digits)) throw span.error(`expected a whole number, but found "${digits}"`);
    return BigInt(digits);
  });
}

/** A size, position or count: a whole number without a sign. */
export function count(): Syntax<number> {
  return seq(token(Numeral)).map(({ image }, span) => {
    if (!/^\d{1,15}$/.test(image)) {
      throw span.error(`expected a whole number of up to 15 digits, but found "${image}"`);
    }
    return Number(image);
  });
}

export function sourced<T>(body: Part<T>): Syntax<Sourced<T>> {
  return map(body, (node, { text }) => ({ node, text }));
}
