/** The types that carry another's binary or bulk form, in the signatures of support routines. */
import type { OpaqueType } from './sql-type.ts';

function carrier(id: number, name: string): OpaqueType {
  return { kind: 'opaque', id, name, length: 32740, varying: true };
}

function handleType(id: number, name: string): OpaqueType {
  return { kind: 'opaque', id, name, length: 8, varying: false };
}

export const SENDRECV = carrier(2, 'sendrecv');
export const IMPEXP = carrier(3, 'impexp');
export const IMPEXPBIN = carrier(4, 'impexpbin');
/** A count, then that many handles of large objects. */
export const LOLIST = carrier(12, 'lolist');
/** Stands for an open MI_STREAM. */
export const STREAM = handleType(24, 'stream');
/** Stands for an MI_FUNCARG, which tells a cost or selectivity function of an argument. */
export const SELFUNCARGS = handleType(9, 'selfuncargs');

export const CARRIER_TYPES = [SENDRECV, IMPEXP, IMPEXPBIN, LOLIST, STREAM, SELFUNCARGS];

/** What a carrier holds is only passing through, so no MAXLEN limits it. */
export function isCarrier({ id }: OpaqueType): boolean {
  return CARRIER_TYPES.some((type) => type.id === id);
}
