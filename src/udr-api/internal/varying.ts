/**
 * A `Uint8Array` can change neither its length nor its memory, and C's mi_lvarchar can change both.
 * So what `mi_set_varlen` and `mi_set_varptr` do to one is noted here, for all who read it.
 */
import { describeValue } from './descriptors.ts';

interface Contents {
  data: Uint8Array;
  length: number;
}

const changed = new WeakMap<Uint8Array, Contents>();

export function isVarying(value: unknown): value is Uint8Array | string {
  return value instanceof Uint8Array || typeof value === 'string';
}

/** A view of the value's bytes. Those of a string are a copy. */
export function dataOf(value: Uint8Array | string): Uint8Array {
  if (typeof value === 'string') return new TextEncoder().encode(value);
  const contents = changed.get(changeable(value));
  if (!contents) return value;
  if (contents.data.length < contents.length) {
    const grown = new Uint8Array(contents.length);
    grown.set(contents.data);
    contents.data = grown;
  }
  return contents.data.subarray(0, contents.length);
}

/** For changing in place. */
export function contentsOf(value: Uint8Array): Contents {
  const contents = changed.get(changeable(value)) ?? { data: value, length: value.length };
  changed.set(value, contents);
  return contents;
}

export function changeable(value: unknown): Uint8Array {
  if (value instanceof Uint8Array) return value;
  const remedy = typeof value === 'string' ? '. To change a string, take mi_var_copy of it' : '';
  throw new TypeError(`Expected an mi_lvarchar, but got ${describeValue(value)}${remedy}`);
}
