/** How JDBC's `{call f(?)}` and psycopg2's `callproc` run a routine, be it even a procedure. */
import type { ExecuteRoutine } from '../../ast/statements.ts';
import { maybe, seq, unlisted, when, type Lookahead, type Syntax } from '../../notation/syntax.ts';
import { routineCall } from '../calls.ts';
import { setOf } from '../context.ts';
import { identifier } from '../names.ts';

/** These have a meaning of their own before a parenthesis in FROM. */
const TABLE_WORDS = setOf('TABLE LATERAL OUTER ONLY GENERATE_SERIES UNNEST PG_PARTITION_ANCESTORS');

/** `SELECT * FROM f(...) [AS result]`, and nothing more. */
export function driverCall(): Syntax<ExecuteRoutine> {
  const call = seq(when(atDriverCall, 'SELECT * FROM', routineCall), maybe('AS', identifier));
  return unlisted(call.map((call) => ({ kind: 'execute', call })));
}

function atDriverCall(ahead: Lookahead): boolean {
  if (ahead.peek(2) !== '*' || ahead.peek(3) !== 'FROM' || ahead.peek(5) !== '(') return false;
  if (!ahead.isName(4) || TABLE_WORDS.has(ahead.peek(4))) return false;
  const next = ahead.closer(5) + 1;
  return ['EOF', ';'].includes(ahead.peek(ahead.peek(next) === 'AS' ? next + 2 : next));
}
