/** The answer to a call as it crosses threads, where an error would lose its class and its codes. */
import type { Condition } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { toSqlError } from '../errors.ts';

export type Reply =
  { readonly result: unknown } | { readonly condition: Condition; readonly message: string };

export function failedReply(thrown: unknown): Reply {
  const { sqlcode, sqlstate, isam, message } = toSqlError(thrown);
  return { condition: { sqlcode, sqlstate, isam }, message };
}

export function resultOf(reply: Reply): unknown {
  if ('result' in reply) return reply.result;
  throw new SqlError(reply.condition, reply.message);
}
