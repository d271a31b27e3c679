/** The text that DATETIME and INTERVAL share: a slice of `yyyy-mm-dd hh:mm:ss.fffff`. */
import { Errors, type Condition } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import type { DatetimeType, IntervalType, TimeUnit } from '../../sql-type.ts';
import { typeName } from '../../type-names.ts';
import { excerpt } from '../quoting.ts';
import { MAX_SCALE, unitsOf } from './qualifiers.ts';

type TimeType = DatetimeType | IntervalType;

interface FieldSyntax {
  /** What is written between the field before and this one. */
  readonly separator: string;
  /** Matches a separator and captures the digits after it. */
  readonly pattern: RegExp;
  readonly placeholder: string;
}

const SYNTAX: Readonly<Record<TimeUnit, FieldSyntax>> = {
  year: { separator: '', pattern: /(\d+)/y, placeholder: 'yyyy' },
  month: { separator: '-', pattern: /-(\d+)/y, placeholder: 'mm' },
  day: { separator: '-', pattern: /-(\d+)/y, placeholder: 'dd' },
  hour: { separator: ' ', pattern: /(?: +|T)(\d+)/y, placeholder: 'hh' },
  minute: { separator: ':', pattern: /:(\d+)/y, placeholder: 'mm' },
  second: { separator: ':', pattern: /:(\d+)/y, placeholder: 'ss' },
  fraction: { separator: '.', pattern: /\.(\d*)/y, placeholder: 'fff' },
};

const FIRST_FIELD = /(\d+)/y;
const LONE_FRACTION = /(?:0?\.)?(\d+)/y;

/** Returns the digits of each field of the type. Only a trailing fraction may be left out. */
export function splitFields(text: string, type: TimeType): string[] {
  const fields: string[] = [];
  let position = 0;
  for (const unit of unitsOf(type)) {
    if (position === text.length) {
      if (unit === 'fraction' && unit !== type.first) return [...fields, ''];
      throw badTimeText(Errors.badDatetimeField, text, type, `it has no ${unit}`);
    }
    const pattern = patternOf(unit, type);
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (!match) {
      throw badTimeText(Errors.nonDigitInDatetime, text, type, `its ${unit} cannot be read`);
    }
    fields.push(match[1]!);
    position = pattern.lastIndex;
  }
  if (position < text.length) {
    throw badTimeText(Errors.trailingDatetimeText, text, type, `it goes on after the ${type.last}`);
  }
  return fields;
}

function patternOf(unit: TimeUnit, type: TimeType): RegExp {
  if (unit !== type.first) return SYNTAX[unit].pattern;
  return unit === 'fraction' ? LONE_FRACTION : FIRST_FIELD;
}

/** Puts the separators between the fields of the type. */
export function joinFields(type: TimeType, digitsOf: (unit: TimeUnit) => string): string {
  let text = '';
  for (const unit of unitsOf(type)) {
    if (unit !== type.first || unit === 'fraction') text += SYNTAX[unit].separator;
    text += digitsOf(unit);
  }
  return text;
}

/** The ticks that the digits after a point stand for. Digits beyond `scale` are cut. */
export function fractionTicks(digits: string, scale: number): number {
  return Number(digits.slice(0, scale).padEnd(MAX_SCALE, '0'));
}

export function fractionDigits(ticks: number | bigint, scale: number): string {
  return zeroPadded(ticks, MAX_SCALE).slice(0, scale);
}

export function zeroPadded(value: number | bigint, width: number): string {
  return String(value).padStart(width, '0');
}

export function badTimeText(
  condition: Condition,
  text: string,
  type: TimeType,
  reason: string,
): SqlError {
  const form = joinFields(type, (unit) => SYNTAX[unit].placeholder);
  return new SqlError(
    condition,
    `${excerpt(text)} is not a valid ${typeName(type)}: ${reason}. Write it as ${form}.`,
  );
}
