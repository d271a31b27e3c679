/** No word is reserved, so these guards tell from the tokens around a word what it is there. */
import {
  repeated,
  when,
  type Guard,
  type Lookahead,
  type Part,
  type Syntax,
} from '../notation/syntax.ts';

export function setOf(spellings: string): ReadonlySet<string> {
  return new Set(spellings.trim().split(/\s+/));
}

export const SET_OPERATORS = setOf('UNION INTERSECT EXCEPT MINUS');

/** Words that go on with a query or statement after a select item or a table. */
const CLAUSE_WORDS = setOf(`
  AS FROM INTO WHERE GROUP HAVING ORDER LIMIT FOR WITH UNION INTERSECT EXCEPT MINUS
  JOIN INNER LEFT RIGHT FULL CROSS NATURAL ON USING SET WHEN END ELSE ELIF`);

/** In FOREACH, a statement follows the query with nothing between them. */
const STATEMENT_WORDS = setOf(`
  ALTER BEGIN CALL CASE CLOSE COMMIT CONTINUE CREATE DECLARE DEFINE DELETE DROP EXECUTE EXIT
  FETCH FOREACH FREE GOTO IF INSERT LET LOCK LOOP MERGE OPEN PREPARE RAISE RELEASE RENAME RETURN
  ROLLBACK SAVEPOINT SELECT SYSTEM TRACE TRUNCATE UNLOCK UPDATE WHILE`);

const TRIGGERED_STATEMENTS = setOf('INSERT UPDATE DELETE EXECUTE');
const OPERAND_TOKENS = setOf('( + - @ number hexadecimal hexString string escapeString parameter');
const AFTER_TABLE_ALIAS = setOf(', ) WHERE JOIN INNER LEFT EOF');

export function followedBy(spellings: string): Guard {
  const followers = setOf(spellings);
  return (ahead) => followers.has(ahead.peek(2));
}

export function notFollowedBy(spellings: string): Guard {
  const isFollowed = followedBy(spellings);
  return (ahead) => !isFollowed(ahead);
}

export function notAt(spellings: string): Guard {
  const excluded = setOf(spellings);
  return (ahead) => !excluded.has(ahead.peek(1));
}

/** The name may start with a quoted owner. */
export function precedesName(ahead: Lookahead): boolean {
  return ahead.isName(2) || ahead.peek(2) === 'string';
}

/** True of the NOT in `NOT x`, and not of the `distinct` in `SELECT distinct FROM t`. */
export function precedesOperand(ahead: Lookahead): boolean {
  const next = ahead.peek(2);
  return ahead.isName(2) ? next !== 'FROM' && next !== 'AS' : OPERAND_TOKENS.has(next);
}

/** Whether a word without AS before it names the select item that it follows. */
export function atColumnAlias(ahead: Lookahead): boolean {
  const word = ahead.peek(1);
  const endsItem = ahead.peek(2) === ',' || ahead.peek(2) === 'FROM';
  if (atReturning(ahead, 1)) return false;
  return endsItem ? word !== 'FROM' && word !== 'AS' : !CLAUSE_WORDS.has(word);
}

/** Whether a word without AS before it names the table that it follows. */
export function atTableAlias(ahead: Lookahead): boolean {
  return !continuesAfterTable(ahead, 1);
}

export function continuesAfterTable(ahead: Lookahead, distance: number): boolean {
  const word = ahead.peek(distance);
  const next = ahead.peek(distance + 1);
  if (STATEMENT_WORDS.has(word)) return !AFTER_TABLE_ALIAS.has(next);
  if (atReturning(ahead, distance)) return true;
  if (word === 'START') return next === 'WITH';
  if (word === 'CONNECT') return next === 'BY';
  return CLAUSE_WORDS.has(word);
}

/** Tells the RETURNING that ends a client's INSERT, UPDATE or DELETE from an alias of that name. */
function atReturning(ahead: Lookahead, distance: number): boolean {
  if (ahead.peek(distance) !== 'RETURNING') return false;
  if (!['INSERT', 'UPDATE', 'DELETE'].includes(ahead.peek(1 - ahead.position))) return false;
  const next = ahead.peek(distance + 1);
  return next === '*' || (ahead.isName(distance + 1) && !CLAUSE_WORDS.has(next));
}

export function atStatementOrClause(ahead: Lookahead): boolean {
  return STATEMENT_WORDS.has(ahead.peek(1)) || CLAUSE_WORDS.has(ahead.peek(1));
}

/** A list that can be the last thing in a statement. In a trigger, a comma may follow that. */
export function trailingList<T>(item: Part<T>): Syntax<T[]> {
  return repeated(
    item,
    when((ahead) => !precedesTriggeredStatement(ahead), ','),
  );
}

function precedesTriggeredStatement(ahead: Lookahead): boolean {
  const inTrigger = ahead.peek(2 - ahead.position) === 'TRIGGER';
  const namesObject = ahead.isName(3) || ahead.peek(3) === 'string';
  return inTrigger && namesObject && TRIGGERED_STATEMENTS.has(ahead.peek(2));
}

/**
 * Whether the `(` at `distance` encloses a query. `((SELECT ...) UNION ...)` does and
 * `((SELECT ...) + 1)` does not; looking past the inner parentheses saves trying both.
 */
export function enclosesQuery(ahead: Lookahead, distance = 1): boolean {
  if (ahead.peek(distance) !== '(') return false;
  let inner = distance + 1;
  for (; ahead.peek(inner) === '('; inner++) {
    const next = ahead.peek(ahead.closer(inner) + 1);
    const continuesQuery = SET_OPERATORS.has(next) || next === 'ORDER' || next === 'LIMIT';
    if (next !== ')' && !continuesQuery) return false;
  }
  if (ahead.peek(inner) === 'WITH') return ahead.isName(inner + 1) && opensWithClause(ahead, inner);
  return ahead.peek(inner) === 'SELECT' && ![',', ')', '.'].includes(ahead.peek(inner + 1));
}

/** Tells a column named `with` from the start of `WITH name AS` or `WITH name (`. */
function opensWithClause(ahead: Lookahead, distance: number): boolean {
  const third = ahead.peek(distance + 2);
  return ahead.peek(distance + 1) === 'RECURSIVE' || third === 'AS' || third === '(';
}

/** True of the ANY in `x = ANY (SELECT ...)`. */
export function precedesQuery(ahead: Lookahead): boolean {
  return enclosesQuery(ahead, 2);
}
