/** The body of an SPL routine. */
import type { Expression } from '../ast/expressions.ts';
import type {
  Block,
  CollectionChange,
  DynamicSql,
  ExceptionHandler,
  ForRange,
  Loop,
  SplStatement,
  Target,
  VariableDefinition,
} from '../ast/spl.ts';
import type { ExecuteRoutine, SelectStatement } from '../ast/statements.ts';
import {
  choice,
  flag,
  labelled,
  list,
  many,
  nested,
  oneOf,
  optional,
  orElse,
  parens,
  pick,
  refuse,
  refuseIfPresent,
  repeated,
  seq,
  skip,
  unlisted,
  when,
  type Lookahead,
  type Nothing,
  type Syntax,
} from '../notation/syntax.ts';
import { atStatementOrClause, enclosesQuery, notAt, notFollowedBy, setOf } from './context.ts';
import { execute } from './data.ts';
import { expression, expressionList, value } from './expressions.ts';
import { bigInteger, columnList, count, dottedName, identifier } from './names.ts';
import { selectStatement, withClause, withCommonTables } from './queries.ts';
import { supportedStatement } from './statement.ts';
import { variableType } from './types.ts';
import { skippedStatement } from './unsupported.ts';

/** A statement without its line. */
type Action<S = SplStatement> = S extends unknown ? Omit<S, 'line'> : never;

const BLOCK_ENDINGS = setOf('END ELSE ELIF WHEN $$');

export function block(): Syntax<Block> {
  return nested(
    seq(
      semicolons,
      many(definition),
      many(handler),
      many(splStatement),
      optional(guardedRemainder),
    ).map((definitions, handlers, statements, remainder) => ({
      definitions: definitions.flat(),
      handlers,
      statements: remainder ? [...statements, remainder] : statements,
    })),
  );
}

/** A handler covers only what follows it, so one that comes late opens a block of its own. */
function guardedRemainder(): Syntax<SplStatement> {
  return seq(unlisted(handler), block).map((handler, block, { line }) => ({
    kind: 'block',
    block: { ...block, handlers: [handler, ...block.handlers] },
    line,
  }));
}

function semicolons(): Syntax<Nothing> {
  return unlisted(skip(many(';')));
}

/** The last statement of a block can do without its `;`. */
function terminator(): Syntax<Nothing> {
  const atBlockEnd = (ahead: Lookahead): boolean => BLOCK_ENDINGS.has(ahead.peek(1));
  return choice(skip(';', semicolons), when(atBlockEnd, ''));
}

function definition(): Syntax<VariableDefinition[]> {
  const type = choice<VariableDefinition['type']>(oneOf('PROCEDURE'), variableType);
  const isGlobal = (ahead: Lookahead): boolean =>
    ahead.isName(2) && (ahead.isName(3) || [',', 'string'].includes(ahead.peek(3)));
  const variables = choice<VariableDefinition[]>(
    seq(when(isGlobal, 'GLOBAL', list(identifier)), variableType, 'DEFAULT', value).map(
      (names, type, global) => names.map((name) => ({ name, type, global })),
    ),
    seq(list(identifier), type).map((names, type) => names.map((name) => ({ name, type }))),
  );
  return pick('DEFINE', variables, terminator);
}

function handler(): Syntax<ExceptionHandler> {
  const codes = orElse(pick('IN', parens(list(seq(bigInteger).map((code) => Number(code))))), []);
  // The handler's first statement may be a SET too.
  const setsVariables = notFollowedBy(
    'LOCK DEBUG ISOLATION EXPLAIN ENVIRONMENT CONSTRAINTS INDEXES TRIGGERS PDQPRIORITY OPTIMIZATION',
  );
  const variables = orElse(when(setsVariables, 'SET', list(identifier)), []);
  return seq(
    'ON EXCEPTION',
    codes,
    variables,
    block,
    'END EXCEPTION',
    flag('WITH RESUME'),
    semicolons,
  ).map((codes, set, body, resume, span) => {
    if (set.length > 3) throw span.error('ON EXCEPTION sets at most three variables');
    return { codes, set, body, resume };
  });
}

function splStatement(): Syntax<SplStatement> {
  const action = choice<Action>(
    pick(compoundStatement, semicolons),
    pick(simpleStatement, terminator),
  );
  return labelled(
    'a statement',
    seq(action).map((action, { line }) => ({ ...action, line })),
  );
}

function compoundStatement(): Syntax<Action> {
  const opensBlock = notFollowedBy('WORK TRANSACTION ;');
  return choice<Action>(
    ifStatement,
    caseStatement,
    labelledLoop,
    seq(label).map((label) => ({ kind: 'label', label })),
    seq(when(opensBlock, 'BEGIN', block, 'END')).map((block) => ({ kind: 'block', block })),
  );
}

function arm(): Syntax<{ when: Expression; then: Block }> {
  return seq(expression, 'THEN', block).map((when, then) => ({ when, then }));
}

function ifStatement(): Syntax<Action> {
  return seq('IF', repeated(arm, 'ELIF'), optional('ELSE', block), 'END IF').map(
    (arms, otherwise) => ({ kind: 'branch', arms, otherwise }),
  );
}

function caseStatement(): Syntax<Action> {
  const subject = optional(when(notAt('WHEN'), expression));
  return seq('CASE', subject, repeated(pick('WHEN', arm)), optional('ELSE', block), 'END CASE').map(
    (operand, arms, otherwise) => ({ kind: 'branch', operand, arms, otherwise }),
  );
}

function label(): Syntax<string> {
  return pick('<<', identifier, '>>');
}

function labelledLoop(): Syntax<Loop> {
  const precedesLoop = (ahead: Lookahead): boolean =>
    ['LOOP', 'WHILE', 'FOR', 'FOREACH'].includes(ahead.peek(4));
  const atClosingLabel = (ahead: Lookahead): boolean =>
    ahead.peek(2) === ';' && !atStatementOrClause(ahead);
  return seq(
    optional(when(precedesLoop, label)),
    loop,
    unlisted(optional(when(atClosingLabel, identifier))),
  ).map((label, loop, closingLabel, span) => {
    if (closingLabel !== undefined && closingLabel !== label) {
      throw span.error(`this loop ends with the label ${closingLabel}, but does not start with it`);
    }
    return { ...loop, label };
  });
}

function loop(): Syntax<Loop> {
  return choice<Loop>(
    seq('LOOP', block, 'END LOOP').map((body) => ({ kind: 'loop', body })),
    seq('WHILE', expression, loopBody('WHILE')).map((condition, body) => ({
      kind: 'while',
      condition,
      body,
    })),
    seq('FOR', identifier, forRanges, loopBody('FOR')).map((variable, ranges, body) => ({
      kind: 'for',
      variable,
      ranges,
      body,
    })),
    foreach,
  );
}

function loopBody(keyword: string): Syntax<Block> {
  return choice(pick('LOOP', block, 'END LOOP'), when(notAt('LOOP'), block, `END ${keyword}`));
}

function forRanges(): Syntax<ForRange[]> {
  const bound = seq('TO', expression, optional('STEP', expression)).map((to, step) => ({
    to,
    step,
  }));
  const ranges = list(seq(expression, optional(bound)).map((from, bound) => ({ from, ...bound })));
  // In `IN (a + 1) TO b` and `IN (SELECT ...)` the parentheses belong to an expression.
  const enclosesRanges = (ahead: Lookahead): boolean =>
    ahead.peek(ahead.closer(1) + 1) !== 'TO' && !enclosesQuery(ahead);
  return choice(
    pick('=', ranges),
    pick('IN', choice(when(enclosesRanges, parens(ranges)), ranges)),
  );
}

function foreach(): Syntax<Loop> {
  const namesCursor = (ahead: Lookahead): boolean =>
    ahead.peek(2) === 'FOR' || (ahead.peek(2) === 'WITH' && ahead.peek(3) === 'HOLD');
  const select = seq(orElse(withClause, []), selectStatement).map((tables, select) => ({
    ...select,
    query: withCommonTables(tables, select.query),
  }));
  return seq(
    'FOREACH',
    optional(when(namesCursor, identifier)),
    flag('WITH HOLD'),
    '[FOR]',
    choice<SelectStatement | ExecuteRoutine>(select, execute),
    block,
    'END FOREACH',
  ).map((cursor, hold, source, body) => ({ kind: 'foreach', cursor, hold, source, body }));
}

function simpleStatement(): Syntax<Action> {
  const results = orElse(
    when((ahead) => !endsReturn(ahead), expressionList),
    [],
  );
  const traced = choice<'on' | 'off' | 'procedure' | Expression>(
    oneOf('ON', 'OFF', 'PROCEDURE'),
    expression,
  );
  return choice<Action>(
    when((ahead) => ahead.peek(3) === '[', letSubstring),
    seq('LET', list(target), '=', expressionList).map((targets, values) => ({
      kind: 'let',
      targets,
      values,
    })),
    seq('RETURN', results, flag('WITH RESUME')).map((values, resume) => ({
      kind: 'return',
      values,
      resume,
    })),
    raise,
    jump,
    seq('GOTO', identifier).map((label) => ({ kind: 'goto', label })),
    seq('TRACE', traced).map((what) => ({ kind: 'trace', what })),
    seq('SET DEBUG FILE TO', expression, flag('WITH APPEND')).map((path, append) => ({
      kind: 'setDebugFile',
      path,
      append,
    })),
    dynamicSql,
    collectionChange,
    seq(skippedStatement).map((feature) => ({ kind: 'unsupported', feature })),
    seq(supportedStatement).map((statement, { text }) => ({ kind: 'sql', statement, text })),
  );
}

/** A variable may be called `end`, so what follows the word decides. */
function endsReturn(ahead: Lookahead): boolean {
  if (ahead.peek(1) === 'WITH') return ahead.peek(2) === 'RESUME';
  return BLOCK_ENDINGS.has(ahead.peek(1)) && ahead.isName(2) && ahead.peek(2) !== 'WITH';
}

function target(): Syntax<Target> {
  return pick(
    dottedName,
    refuseIfPresent('[', 'Assigning to a substring, other than of one variable with LET,'),
  );
}

function letSubstring(): Syntax<Action> {
  return seq('LET', identifier, '[', count, optional(',', count), '] =', expression).map(
    (name, first, last, value) => ({
      kind: 'letSubstring',
      target: [name],
      first,
      last: last ?? first,
      value,
    }),
  );
}

function raise(): Syntax<Action> {
  return seq('RAISE EXCEPTION', expressionList).map((args, span) => {
    if (args.length > 3) {
      throw span.error('RAISE EXCEPTION takes a code, an ISAM code and a text, and no more');
    }
    return { kind: 'raise', args };
  });
}

function jump(): Syntax<Action> {
  const loop = optional(oneOf('FOR', 'WHILE', 'FOREACH', 'LOOP'));
  const label = optional(when((ahead) => !BLOCK_ENDINGS.has(ahead.peek(1)), identifier));
  return seq(oneOf('EXIT', 'CONTINUE'), loop, label, optional('WHEN', expression)).map(
    (kind, loop, label, when) => ({ kind, loop, label, when }),
  );
}

function collectionChange(): Syntax<CollectionChange> {
  const table = pick('TABLE', parens(identifier));
  const current = pick('WHERE CURRENT OF', identifier);
  const assignment = seq(identifier, '=', expression).map((column, value) => ({ column, value }));
  const insert = seq(
    'INSERT',
    optional('AT', expression),
    'INTO',
    table,
    'VALUES',
    parens(expressionList),
  ).map((at, variable, values): CollectionChange => ({
    kind: 'insertElement',
    variable,
    at,
    values,
  }));
  const update = seq('UPDATE', table, optional(columnList), 'SET', list(assignment), current).map(
    (variable, columns, assignments, currentOf): CollectionChange => ({
      kind: 'updateElement',
      variable,
      columns,
      assignments,
      currentOf,
    }),
  );
  const remove = seq('DELETE FROM', table, current).map(
    (variable, currentOf): CollectionChange => ({ kind: 'deleteElement', variable, currentOf }),
  );
  const namesVariable = (ahead: Lookahead): boolean =>
    (ahead.peek(1) === 'INSERT' && ahead.peek(2) === 'AT') ||
    [2, 3].some((distance) => ahead.peek(distance) === 'TABLE' && ahead.peek(distance + 1) === '(');
  return when(namesVariable, choice(insert, update, remove));
}

function dynamicSql(): Syntax<DynamicSql> {
  const prepared = choice(
    refuse('SELECT', 'DECLARE with a query in place of a prepared statement'),
    identifier,
  );
  return choice<DynamicSql>(
    seq('EXECUTE IMMEDIATE', expression).map((sql) => ({ kind: 'executeImmediate', sql })),
    seq('PREPARE', identifier, 'FROM', expression).map((name, sql) => ({
      kind: 'prepare',
      name,
      sql,
    })),
    seq('DECLARE', identifier, 'CURSOR', flag('WITH HOLD'), 'FOR', prepared).map(
      (cursor, hold, prepared) => ({ kind: 'declare', cursor, prepared, hold }),
    ),
    seq('OPEN', identifier, orElse(pick('USING', expressionList), [])).map((cursor, using) => ({
      kind: 'open',
      cursor,
      using,
    })),
    seq('FETCH', identifier, 'INTO', list(target)).map((cursor, into) => ({
      kind: 'fetch',
      cursor,
      into,
    })),
    seq(when(notFollowedBy('DATABASE'), oneOf('CLOSE', 'FREE')), identifier).map((kind, name) => ({
      kind,
      name,
    })),
  );
}
