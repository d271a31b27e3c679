/**
 * SQL's comparisons ignore the trailing blanks of strings, but a function sees them. So a method's
 * operators work on trimmed keys and its functions on keys as given, and one with both keeps both.
 */
import { withoutTrailingBlanks } from '../../types/families/strings.ts';
import type { Method, Strategy } from './method.ts';
import { isComparison } from './operators.ts';
import { isCharacterType } from './value-types.ts';

export type KeyForm = 'given' | 'trimmed';

export function formFor({ name, args }: Strategy): KeyForm {
  return isComparison(name) && args.every(isCharacterType) ? 'trimmed' : 'given';
}

export function formsOf({ strategies }: Method): KeyForm[] {
  return [...new Set(Object.values(strategies).map(formFor))];
}

export function inForm(form: KeyForm, value: unknown): unknown {
  return form === 'trimmed' && typeof value === 'string' ? withoutTrailingBlanks(value) : value;
}
