/** TO_CHAR and TO_DATE. */
import { localMoment, momentFromTicks, type Moment } from '../../../types/calendar.ts';
import { Errors, type Condition } from '../../../types/conditions.ts';
import { excerpt } from '../../../types/families/quoting.ts';
import { fullYear } from '../../../types/families/time/century.ts';
import { datetimeFromMoment, impossibleField } from '../../../types/families/time/datetimes.ts';
import { TIME_UNITS, YEAR_TO_FRACTION } from '../../../types/families/time/qualifiers.ts';
import { notSupported, SqlError } from '../../../types/sql-error.ts';
import { isNumeric, STRING } from '../../../types/sql-type.ts';
import type { TypeEnvironment } from '../../../types/type-definition.ts';
import type { Builtin } from '../builtin.ts';
import { byFirstType, rememberLast, type BuiltinTable } from '../signatures.ts';
import { compileFormat, type Directive, type Reading } from './format-directives.ts';
import { instantType, ticksOf, type Instant } from './instants.ts';

const toChar = byFirstType((type, args) => {
  if (args.length === 1) return { parameters: [STRING], result: STRING, apply: (text) => text };
  if (isNumeric(type)) throw notSupported('TO_CHAR of a number with a format');
  const directivesOf = rememberLast(compileFormat);
  return {
    parameters: [instantType(args[0]), STRING],
    result: STRING,
    apply(instant: Instant, format: string) {
      const moment = momentFromTicks(ticksOf(instant));
      const pieces = directivesOf(format).map((directive) => directive.write(moment));
      return pieces.join('');
    },
  };
});

const toDate: Builtin = (args, env) => {
  const result = YEAR_TO_FRACTION;
  if (args.length === 1) return { parameters: [result], result, apply: (ticks) => ticks };
  const directivesOf = rememberLast(compileFormat);
  const knownFormat = args[1]?.constant;
  return {
    parameters: [STRING, STRING],
    result,
    variant: !(typeof knownFormat === 'string' && knownFormat.includes('%Y')),
    apply(text: string, format: string) {
      const mismatch: Mismatch = (condition, reason) =>
        new SqlError(
          condition,
          `${excerpt(text)} does not suit the format ${excerpt(format)}: ${reason}. ` +
            'Change one of them.',
        );
      const moment = complete(read(text, directivesOf(format), mismatch), env);
      const impossible = impossibleField(moment);
      if (impossible) throw mismatch(Errors.badDatetimeField, `its ${impossible} is out of range`);
      return datetimeFromMoment(moment, result);
    },
  };
};

type Mismatch = (condition: Condition, reason: string) => SqlError;

/** Blanks may stand before any directive. */
function read(text: string, directives: readonly Directive[], mismatch: Mismatch): Reading {
  const reading: Reading = {};
  let rest = text.trim();
  for (const directive of directives) {
    directive.pattern.lastIndex = 0;
    const found = directive.pattern.exec(rest)?.[0];
    if (found === undefined) {
      const reason = rest === '' ? 'it ends too soon' : `they part ways at ${excerpt(rest)}`;
      throw mismatch(Errors.nonDigitInDatetime, reason);
    }
    Object.assign(reading, directive.read?.(found));
    rest = rest.slice(found.length).trimStart();
  }
  if (rest !== '') throw mismatch(Errors.trailingDatetimeText, `${excerpt(rest)} is left over`);
  return reading;
}

/** As in EXTEND, missing leading fields come from the clock, and others are at their lowest. */
function complete(reading: Reading, env: TypeEnvironment): Moment {
  const moment: Moment = { year: 1, month: 1, day: 1, hour: 0, minute: 0, second: 0, fraction: 0 };
  const given = { ...reading, year: reading.year ?? reading.yearOfCentury };
  let isLeading = true;
  for (const unit of TIME_UNITS) {
    isLeading &&= given[unit] === undefined;
    moment[unit] = isLeading ? localMoment(env.now())[unit] : (given[unit] ?? moment[unit]);
  }
  if (reading.year === undefined && reading.yearOfCentury !== undefined) {
    moment.year = fullYear(moment, env);
  }
  if (reading.isAfternoon !== undefined && moment.hour <= 12) {
    moment.hour = (moment.hour % 12) + (reading.isAfternoon ? 12 : 0);
  }
  return moment;
}

export const FORMAT_FUNCTIONS: BuiltinTable = { to_char: toChar, to_date: toDate };
