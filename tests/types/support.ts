import assert from 'node:assert/strict';
import { ByteWriter } from '../../src/types/bytes.ts';
import { conversion } from '../../src/types/conversion.ts';
import { definitionOf } from '../../src/types/definitions.ts';

export const char = (length) => ({ kind: 'char', length });
export const varchar = (length) => ({ kind: 'varchar', length });
export const decimal = (precision, scale = null) => ({ kind: 'decimal', precision, scale });
export const money = (precision, scale) => ({ kind: 'money', precision, scale });
export const set = (element) => ({ kind: 'set', element });
export const multiset = (element) => ({ kind: 'multiset', element });
export const list = (element) => ({ kind: 'list', element });

export const TEXT = { kind: 'text' };
export const BYTE = { kind: 'byte' };
export const JSON_TYPE = { kind: 'json' };
export const OPAQUE = { kind: 'opaque', id: 2048, name: 'circle', length: 24, varying: false };

export function datetime(first, last, scale = last === 'fraction' ? 3 : 0) {
  return { kind: 'datetime', first, last, scale };
}

export function interval(first, precision, last, scale = last === 'fraction' ? 3 : 0) {
  return { kind: 'interval', first, last, scale, precision };
}

export function row(fields) {
  return { kind: 'row', fields: Object.entries(fields).map(([name, type]) => ({ name, type })) };
}

/** A session whose clock stands at 2024-03-09 10:15:30.250, a Saturday. */
export function environment(settings = {}) {
  return {
    dateFormat: 'MDY4/',
    century: 'R',
    now: () => new Date(2024, 2, 9, 10, 15, 30, 250),
    truncating() {},
    ownOrder: () => undefined,
    opaque: () => assert.fail('no opaque type has routines here'),
    ...settings,
  };
}

export function parse(type, text, settings = {}) {
  return definitionOf(type, environment(settings)).parse(text);
}

export function print(type, value, settings = {}) {
  return definitionOf(type, environment(settings)).print(value);
}

export function compare(type, left, right) {
  return Math.sign(definitionOf(type, environment()).compare(left, right)) + 0;
}

/** Reads a text and writes it out again. */
export function reprint(type, text, settings = {}) {
  return print(type, parse(type, text, settings), settings);
}

/** `text::from::to`, as text. */
export function cast(text, from, to, settings = {}) {
  const { apply = (value) => value } = conversion(from, to, environment(settings));
  return print(to, apply(parse(from, text, settings)), settings);
}

export function written(write) {
  const out = new ByteWriter();
  write(out);
  return out.take();
}

export function assertFails(sqlcode, action) {
  assert.throws(action, { name: 'SqlError', sqlcode });
}
