/** Reads a field of a data file as a value of its column's type. */
import { readMoment, type SpeltMoment } from '../../files/date-spellings.ts';
import { plainNumber, type MoneyFormat } from '../../files/number-spellings.ts';
import { Errors } from '../../types/conditions.ts';
import { textReader } from '../../types/conversion.ts';
import { fullYear } from '../../types/families/time/century.ts';
import { checkedDate } from '../../types/families/time/dates.ts';
import { joinFields } from '../../types/families/time/field-text.ts';
import { unitsOf } from '../../types/families/time/qualifiers.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isInteger, isNumeric, type DatetimeType, type SqlType } from '../../types/sql-type.ts';
import type { TypeEnvironment } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';
import { importer } from '../routines/transfer-forms.ts';
import type { Context } from '../session/context.ts';
import { Conventions } from './conventions.ts';
import type { DataFile } from './data-file.ts';
import { readingExactly } from './exact-bytes.ts';
import { fileEnvironment, statedMoney } from './file-format.ts';
import { hasSideFile, sideFileReader } from './side-files.ts';

export type FieldReader = (text: string) => Value;

const WHOLE_NUMBER = /^ *[+-]?\d+ *$/;
const SQL_NUMBER = /^ *[+-]?\d*\.?\d*(?:e[+-]?\d+)? *$/i;
/** A thousand and more to those who write a decimal comma. */
const LIKE_THOUSANDS = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const YES = /^(y|yes|on|1)$/i;
const NO = /^(n|no|off|0)$/i;

/** The readers for one file, which share what is found out about its conventions. */
export class FieldReaders {
  private readonly conventions: Conventions;
  private readonly env: TypeEnvironment;
  private readonly money: MoneyFormat | undefined;
  private readonly isCsv: boolean;

  constructor(
    private readonly context: Context,
    private readonly file: DataFile,
    truncating: TypeEnvironment['truncating'],
  ) {
    const { options } = file.source;
    this.conventions = new Conventions(context, file);
    this.env = { ...fileEnvironment(context, options), truncating };
    this.money = statedMoney(context, options);
    this.isCsv = file.format === 'csv';
  }

  of(type: SqlType): FieldReader {
    const { context } = this;
    if (hasSideFile(type) && !this.isCsv) return sideFileReader(context, this.file.source);
    if (type.kind === 'distinct' && isPlain(type.source)) return this.of(type.source);
    if (type.kind === 'opaque' || type.kind === 'distinct' || type.kind === 'bson') {
      return readingExactly(context, type, importer(context, type));
    }
    const read = textReader(type, this.env);
    if (isNumeric(type)) return this.number(type, read);
    if (type.kind === 'date') return this.date(read);
    if (type.kind === 'datetime' && type.first === 'year') return this.datetime(type, read);
    return type.kind === 'boolean' ? (text) => readBoolean(text, read) : read;
  }

  private number(type: SqlType, read: FieldReader): FieldReader {
    const { conventions, isCsv } = this;
    const mustBeWhole = isCsv && isInteger(type);
    return (text) => {
      if (WHOLE_NUMBER.test(text)) return read(text);
      const isPlain =
        conventions.knownMark !== ',' &&
        SQL_NUMBER.test(text) &&
        !(isCsv && conventions.knownMark === undefined && LIKE_THOUSANDS.test(text));
      const plain = isPlain ? text : this.respeltNumber(text, type);
      if (!mustBeWhole || !(Number(plain) % 1)) return read(plain);
      throw new SqlError(Errors.notANumber, 'It is not a whole number. Use a DECIMAL column.');
    };
  }

  private respeltNumber(given: string, type: SqlType): string {
    const text = type.kind === 'money' ? this.withoutCurrency(given) : given.trim();
    if (plainNumber(text, '.') === undefined && plainNumber(text, ',') === undefined) return given;
    // Informix reads the commas of an amount as grouping its digits.
    const isAmount = type.kind === 'money' && !this.isCsv;
    const mark =
      this.conventions.decimalMark(text) ?? (text.includes(',') && !isAmount ? undefined : '.');
    const plain = mark && plainNumber(text, mark);
    if (plain !== undefined) return plain;
    const problem = mark
      ? `The file's decimal mark is taken to be '${mark}', which this number does not fit.`
      : 'No number of the file shows whether its comma marks decimals or thousands.';
    throw new SqlError(Errors.notANumber, `${problem} Say DBMONEY ',' or DBMONEY '.'.`);
  }

  private withoutCurrency(text: string): string {
    const { front = '', back = '' } = this.money ?? {};
    return text
      .replace(front, '')
      .replace(back, '')
      .replace(/\p{Sc} ?/u, '')
      .trim();
  }

  private date(read: FieldReader): FieldReader {
    const respelt = (text: string): Value | undefined => {
      const moment = this.moment(text);
      if (!moment) return undefined;
      if (moment.time.every((digits) => Number(digits) === 0)) return checkedDate(this.day(moment));
      throw new SqlError(Errors.badDate, 'A DATE has no time of day. Use a DATETIME column.');
    };
    if (this.isCsv)
      return (text) => (ISO_DATE.test(text) ? read(text) : (respelt(text) ?? read(text)));
    // What Informix reads as DBDATE says must mean the same here.
    return (text) => {
      try {
        return read(text);
      } catch (error) {
        if (!(error instanceof SqlError)) throw error;
        if (error.is(Errors.badMonth) && /^ *\d\d?\D/.test(text)) {
          throw new SqlError(error, `${error.message} If the day comes first, say DBDATE 'DMY4/'.`);
        }
        return respelt(text) ?? read(text);
      }
    };
  }

  private datetime(type: DatetimeType, read: FieldReader): FieldReader {
    const units = unitsOf(type);
    const wholeFields = joinFields(
      { ...type, last: units.at(type.scale ? -2 : -1)! },
      () => '\\d+',
    );
    const usual = new RegExp(
      `^\\d{${this.isCsv ? 4 : 1},}${wholeFields.slice(3).replace(' ', '[ T]')}${type.scale ? '(\\.\\d*)?' : ''}$`,
    );
    return (text) => {
      const moment = usual.test(text) ? undefined : this.moment(text);
      if (!moment) return read(text);
      const { year, month, day } = this.day(moment);
      const all = [String(year).padStart(4, '0'), String(month), String(day), ...moment.time];
      const losesTime = all.slice(Math.max(units.length, 3)).some((digits) => Number(digits) !== 0);
      if (losesTime || units.length < 3) return read(text);
      return read(joinFields(type, (unit) => all[units.indexOf(unit)]!));
    };
  }

  private moment(given: string): SpeltMoment | undefined {
    const text = given.trim();
    return readMoment(text, () => this.conventions.dayOrder(text));
  }

  private day(moment: SpeltMoment): { year: number; month: number; day: number } {
    const date = { year: +moment.year, month: +moment.month, day: +moment.day };
    return moment.year.length > 2 ? date : { ...date, year: fullYear(date, this.env) };
  }
}

/** Whether the type is written as the file's conventions say, and not by routines of its own. */
export function isPlain(type: SqlType): boolean {
  if (type.kind === 'distinct') return isPlain(type.source);
  return isNumeric(type) || type.kind === 'date';
}

function readBoolean(text: string, read: FieldReader): Value {
  const word = text.trim();
  if (word === '') return null;
  if (YES.test(word)) return true;
  return NO.test(word) ? false : read(word);
}
