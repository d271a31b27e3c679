/** Where and how Informix would store a table or index. Checked and kept, but without effect. */
import type { MethodClause, StorageClauses } from '../ast/schema.ts';
import {
  choice,
  labelled,
  list,
  many,
  maybe,
  oneOf,
  optional,
  orElse,
  parens,
  refuse,
  seq,
  skip,
  when,
  type Nothing,
  type Part,
  type Syntax,
} from '../notation/syntax.ts';
import { precedesName } from './context.ts';
import { expression, expressionList, value } from './expressions.ts';
import { count, identifier, objectName, signedNumber, text } from './names.ts';

export function mergeStorage(clauses: readonly StorageClauses[]): StorageClauses {
  const merged = clauses.reduce((all, clause) => ({ ...all, ...clause }), {});
  const other = clauses.flatMap((clause) => clause.other ?? []);
  return other.length > 0 ? { ...merged, other } : merged;
}

export function tableStorage(): Syntax<StorageClauses> {
  const shadowColumn = 'CRCOLS|VERCOLS|ROWIDS|ERKEY|REPLCHECK';
  return labelled(
    'a storage clause',
    choice<StorageClauses>(
      commonStorage,
      lockMode,
      keptAsText(putClause),
      keptAsText(skip('WITH NO LOG')),
      keptAsText(skip(`WITH ${shadowColumn}`, many(', [WITH]', skip(shadowColumn)))),
      keptAsText(skip('STATCHANGE', choice(skip('AUTO'), skip(count)))),
      keptAsText(skip('STATLEVEL AUTO|TABLE|FRAGMENT')),
      refuse('WITH AUDIT'),
      refuse('SECURITY POLICY'),
    ),
  );
}

export function indexStorage(): Syntax<StorageClauses> {
  return labelled(
    'a storage clause',
    choice<StorageClauses>(
      keptAsText(skip('IN TABLE')),
      commonStorage,
      keptAsText(skip('FILLFACTOR', count)),
      keptAsText(skip('HASH ON', parens(list(identifier)), 'WITH', count, 'BUCKETS')),
    ),
  );
}

function commonStorage(): Syntax<StorageClauses> {
  return choice<StorageClauses>(
    seq('IN', choice(identifier, text)).map((space) => ({ space })),
    extentSize,
    keptAsText(fragmentation),
    keptAsText(skip('COMPRESSED')),
  );
}

export function extentSize(): Syntax<StorageClauses> {
  return choice<StorageClauses>(
    seq('EXTENT SIZE', count).map((extentSize) => ({ extentSize })),
    seq('NEXT SIZE', count).map((nextSize) => ({ nextSize })),
  );
}

export function lockMode(): Syntax<StorageClauses> {
  const mode = oneOf('PAGE', 'ROW');
  return seq('LOCK MODE', choice(mode, parens(mode))).map((lockMode) => ({ lockMode }));
}

export function keptAsText(clause: Part<Nothing>): Syntax<StorageClauses> {
  return seq(clause).map(({ text }) => ({ other: [text] }));
}

/** `PUT photo IN (space) (EXTENT SIZE 32, LOG)` */
export function putClause(): Syntax<Nothing> {
  const option = choice(
    skip('EXTENT SIZE', count),
    skip('[NO] LOG'),
    skip('[NO] KEEP ACCESS TIME'),
    skip('HIGH|MODERATE INTEG'),
  );
  const column = skip(identifier, 'IN', parens(list(identifier)), maybe(parens(list(option))));
  const nextColumn = when((ahead) => ahead.peek(3) === 'IN', ',', column);
  return skip('PUT', column, many(nextColumn));
}

function fragmentation(): Syntax<Nothing> {
  const partition = skip('PARTITION', identifier);
  const space = skip('IN', identifier);
  const valueFragment = skip(maybe(partition), fragmentValues, space);
  return skip(
    'FRAGMENT|PARTITION BY',
    choice(
      skip('ROUND ROBIN', choice(skip('IN', list(identifier)), skip(list(skip(partition, space))))),
      skip('EXPRESSION', list(expressionFragment)),
      skip('LIST', parens(expression), list(valueFragment)),
      skip('RANGE', parens(expression), maybe(rangeInterval), list(valueFragment)),
    ),
  );
}

/** `a < 5 IN space` and `REMAINDER IN space` both read as conditions that end in `IN collection`. */
function expressionFragment(): Syntax<Nothing> {
  const condition = seq(expression).map((_condition, span) => {
    if (span.tokens.at(-2)?.tokenType.name !== 'IN') {
      throw span.error('this fragment needs IN and a storage space');
    }
  });
  return skip(maybe(when(precedesName, 'PARTITION', identifier)), condition);
}

function fragmentValues(): Syntax<Nothing> {
  return choice(
    skip('REMAINDER'),
    skip('VALUES IS NULL'),
    skip('VALUES <', value),
    skip('VALUES', parens(expressionList)),
  );
}

function rangeInterval(): Syntax<Nothing> {
  return skip(
    'INTERVAL (',
    maybe(expression),
    ')',
    // A rolling window deletes old rows, so it is more than a storage clause.
    maybe(choice(refuse('ROLLING', 'A rolling window'), refuse('LIMIT TO', 'A rolling window'))),
    maybe('STORE IN', parens(expressionList)),
  );
}

/** `USING method (name = value, ...)` */
export function methodClause(): Syntax<MethodClause> {
  const setting = optional('=', choice(text, signedNumber, identifier));
  const parameter = seq(identifier, setting).map((name, value) => ({ name, value }));
  return seq('USING', objectName, orElse(parens(list(parameter)), [])).map((name, parameters) => ({
    name,
    parameters,
  }));
}
