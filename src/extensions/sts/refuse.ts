import { sqlError } from '../../udr-api/index.ts';

/** Informix lists no codes for this package, so each failure has the nearest standard SQLSTATE. */
const SQLSTATES = {
  badArgument: '22023',
  missing: '42704',
  exists: '42710',
  noTransaction: '25P01',
  jump: '22000',
} as const;

export function refuse(kind: keyof typeof SQLSTATES, message: string): never {
  throw sqlError(message, { sqlstate: SQLSTATES[kind] });
}
