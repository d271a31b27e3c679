/** A module for the round trip: a type whose text loses a byte, and storage of its own. */
import { moduleStorage } from 'scabbard-db/udr-api';

export const fromNumber = (n: number): Uint8Array => Uint8Array.of(n >> 8, n & 0xff);
export const toNumber = ([high, low]: Uint8Array): number => high! * 256 + low!;
export const input = (text: string): Uint8Array => Uint8Array.of(Number(text), 0);
export const output = ([high]: Uint8Array): string => String(high);

export function remember(text: string): void {
  moduleStorage('everything.notes').put(Uint8Array.of(1), Buffer.from(text));
}

export function recall(): string {
  return Buffer.from(moduleStorage('everything.notes').get(Uint8Array.of(1))!).toString();
}
