/** Numbers with a decimal comma, or with their digits in groups. */

export type DecimalMark = '.' | ',';

/** Blanks of any width and apostrophes only ever group digits. */
const GROUPED: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^([+-]?)([1-9]\d{0,2}(?:[,\s'\u2019]\d{3})+|\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ',': /^([+-]?)([1-9]\d{0,2}(?:[.\s'\u2019]\d{3})+|\d*)(?:,(\d*))?(e[+-]?\d+)?$/i,
};

/** The number as SQL writes it, or `undefined` if the text is none under that decimal mark. */
export function plainNumber(text: string, mark: DecimalMark): string | undefined {
  const [, sign, whole, fraction, exponent = ''] = GROUPED[mark].exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  return sign + whole!.replace(/\D/g, '') + (fraction ? `.${fraction}` : '') + exponent;
}

/** The mark that a number shows by itself, as `12,5` does and `1,234` does not. */
export function decimalMarkShownBy(text: string): DecimalMark | undefined {
  const marks = (['.', ','] as const).filter((mark) => plainNumber(text, mark) !== undefined);
  return marks.length === 1 ? marks[0] : undefined;
}

/** DBMONEY is a leading symbol, the decimal mark and a trailing symbol, such as `$.` or `,EUR`. */
export interface MoneyFormat {
  readonly front: string;
  readonly mark: DecimalMark;
  readonly back: string;
}

export function moneyFormat(setting: string): MoneyFormat | undefined {
  const [, front, mark, back] = /^([^\d.,]{0,7})([.,])([^\d.,]{0,7})$/.exec(setting) ?? [];
  return mark === undefined ? undefined : { front: front!, mark: mark as DecimalMark, back: back! };
}
