/** A statement's file options, checked and completed from the session's settings. */
import { fileEncoding } from '../../files/decoding.ts';
import { moneyFormat, type MoneyFormat } from '../../files/number-spellings.ts';
import { LARGEST_RECORD_LIMIT } from '../../files/text-lines.ts';
import { isUnlDelimiter, type UnlDialect } from '../../files/unl.ts';
import type { FileOptions } from '../../parser/ast/files.ts';
import { Errors } from '../../types/conditions.ts';
import { excerpt } from '../../types/families/quoting.ts';
import { dateLayout } from '../../types/families/time/dates.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { TypeEnvironment } from '../../types/type-definition.ts';
import type { Context } from '../session/context.ts';

export function checkOptions(options: FileOptions): void {
  const { delimiter, dbdate, dbmoney, encoding } = options;
  const isCsv = saysCsv(options);
  if (dbdate !== undefined) dateLayout(dbdate);
  if (encoding !== undefined && !/^utf-?16([lb]e)?$/i.test(encoding)) fileEncoding(encoding);
  if (dbmoney !== undefined && !moneyFormat(dbmoney)) {
    throw badOption(`DBMONEY cannot be ${excerpt(dbmoney)}. Use '.', ',' or a form such as '$.'.`);
  }
  if (delimiter !== undefined && (isCsv ? /["\r\n]/.test(delimiter) : !isUnlDelimiter(delimiter))) {
    const needed = isCsv ? 'a quote' : 'a backslash, a hexadecimal digit';
    throw badOption(`A delimiter cannot be ${needed} or a line end. Choose another.`);
  }
  const { maxRecord = 1 } = options;
  if (maxRecord < 1 || maxRecord > LARGEST_RECORD_LIMIT) {
    throw badOption(`MAXRECORD is a number of megabytes from 1 to ${LARGEST_RECORD_LIMIT}.`);
  }
  if (options.format === 'unl' && options.header) {
    throw badOption('The unload format has no header. Use CSV, or pass over the line with SKIP 1.');
  }
  if (isCsv && options.escape) throw badOption('CSV has quotes in place of ESCAPE. Leave it out.');
}

export function badOption(message: string): SqlError {
  return new SqlError(Errors.badSetting, message);
}

/** Only CSV has a header, so speaking of one is enough. */
export function saysCsv({ format, header }: FileOptions): boolean {
  return format === undefined ? header !== undefined : format === 'csv';
}

export function unlDialect({ settings }: Context, options: FileOptions): UnlDialect {
  const delimiter = options.delimiter ?? settings.environment.dbdelimiter;
  return { delimiter, escapes: options.escape ?? true };
}

/** `undefined` if neither the statement nor the session has said. */
export function statedMoney({ settings }: Context, options: FileOptions): MoneyFormat | undefined {
  return moneyFormat(options.dbmoney ?? settings.environment.dbmoney);
}

/** The session as types see it, but with the file's DBDATE. */
export function fileEnvironment(context: Context, { dbdate }: FileOptions): TypeEnvironment {
  return {
    dateFormat: dbdate?.toUpperCase() ?? context.dateFormat,
    century: context.century,
    now: () => context.now(),
    truncating: (text, maxBytes) => context.truncating(text, maxBytes),
    opaque: (type) => context.opaque(type),
    largeObjects: context.largeObjects,
    ownOrder: (type) => context.ownOrder(type),
  };
}
