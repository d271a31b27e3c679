/**
 * PostgreSQL's binary form of a decimal number, as 16-bit words: the count of groups, the power of
 * 10,000 of the first group, the sign, the digits to show after the point, then the groups.
 */
import { Decimal } from '../../types/value.ts';

const POSITIVE = 0x0000;
const NEGATIVE = 0x4000;
const HEADER_WORDS = 4;
const GROUP_DIGITS = 4;

/** @param text Digits with an optional sign and point, but no exponent. */
export function encodeNumeric(text: string): Buffer {
  const [whole = '', fraction = ''] = text.replace('-', '').split('.');
  const wholeGroups = Math.ceil(whole.length / GROUP_DIGITS);
  const digits = whole.padStart(wholeGroups * GROUP_DIGITS, '0') + fraction;
  const groups = digits.match(/.{1,4}/g)!.map((group) => Number(group.padEnd(GROUP_DIGITS, '0')));

  const first = groups.findIndex((group) => group !== 0);
  const significant = groups.slice(first, groups.findLastIndex((group) => group !== 0) + 1);
  const weight = first < 0 ? 0 : wholeGroups - 1 - first;
  const sign = text.startsWith('-') && first >= 0 ? NEGATIVE : POSITIVE;

  const words = [significant.length, weight, sign, fraction.length, ...significant];
  const bytes = Buffer.alloc(words.length * 2);
  words.forEach((word, index) => bytes.writeInt16BE(word, index * 2));
  return bytes;
}

/** Returns `undefined` for what is malformed, and for NaN and the infinities, which SQL lacks. */
export function decodeNumeric(bytes: Buffer): string | undefined {
  if (bytes.length % 2 !== 0 || bytes.length < HEADER_WORDS * 2) return undefined;
  const words = Array.from({ length: bytes.length / 2 }, (_, at) => bytes.readInt16BE(at * 2));
  const [count, weight = 0, sign] = words;
  const groups = words.slice(HEADER_WORDS);
  if (count !== groups.length || (sign !== POSITIVE && sign !== NEGATIVE)) return undefined;
  if (groups.some((group) => group < 0 || group > 9999)) return undefined;

  const digits = groups.map((group) => String(group).padStart(GROUP_DIGITS, '0')).join('');
  const exponent = (weight + 1 - groups.length) * GROUP_DIGITS;
  return new Decimal(`${sign === NEGATIVE ? '-' : ''}0${digits}e${exponent}`).toFixed();
}
