/**
 * Each stored row has two CRC-32s. Its tag covers where it belongs, and its sum goes on from the
 * tag over its contents, so bytes that are whole but in the wrong place fail too.
 *
 *     a page's tag      space * 0x9e3779b1 xor page, in 32 bits
 *     a key's tag       the CRC of the key, starting from the tag of page 0 of its space
 *     a counter's sum   the CRC of its digits, starting from its id
 */
import { crc32 } from 'node:zlib';

export function pageTag(space: number, page: number): number {
  return (Math.imul(space, 0x9e3779b1) ^ page) >>> 0;
}

export function keyTag(space: number, key: Uint8Array): number {
  return sumOf(pageTag(space, 0), key);
}

export function sumOf(tag: number, contents: Uint8Array | null): number {
  // zlib takes a buffer without memory as a request for the initial value.
  return contents?.length ? crc32(contents, tag) : tag;
}

export function counterSum(id: number, digits: string): number {
  return crc32(digits, id >>> 0);
}

/** Damage can change even the type of what SQLite returns. */
export function hasSum(tag: number, contents: unknown, sum: unknown): contents is Buffer | null {
  return (contents === null || Buffer.isBuffer(contents)) && sumOf(tag, contents) === sum;
}
