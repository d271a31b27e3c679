/** A type that is stored as its text. */
import { storedPlace } from 'scabbard-db/udr-api';

export const tag_in = (text: string): Uint8Array => Buffer.from(text);
export const tag_out = (bytes: Uint8Array): string => Buffer.from(bytes).toString();

export function place(): string | null {
  const at = storedPlace();
  return at && `${at.table}.${at.column}`;
}

const folded = (bytes: Uint8Array): string => tag_out(bytes).toLowerCase();

export const equal = (a: Uint8Array, b: Uint8Array): boolean => folded(a) === folded(b);
/** Poor on purpose, so that unequal values share a hash. */
export const hash = (bytes: Uint8Array): number => bytes.length;
