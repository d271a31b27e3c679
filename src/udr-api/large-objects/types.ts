import type { Handle } from '../handles.ts';

/** The 72 bytes that stand for a large object: what a routine gets and returns for a BLOB or CLOB. */
export type MI_LO_HANDLE = Uint8Array;
/** An open large object. It stays open, across transactions, until it is closed. */
export type MI_LO_FD = number;
/** What `lohandles` returns: a count in 4 bytes, then that many handles. */
export type MI_LO_LIST = Uint8Array;
/** The storage characteristics for a new object. */
export type MI_LO_SPEC = Handle<'MI_LO_SPEC'>;
/** What `mi_lo_stat` found. */
export type MI_LO_STAT = Handle<'MI_LO_STAT'>;
