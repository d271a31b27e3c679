/** A type that is stored as its text. */
import { storedPlace } from 'scabbard-db/udr-api';

export const tag_in = (text: string): Uint8Array => Buffer.from(text);
export const tag_out = (bytes: Uint8Array): string => Buffer.from(bytes).toString();

export function place(): string | null {
  const at = storedPlace();
  return at && `${at.table}.${at.column}`;
}
