/** Function calls and their windows. */
import type { Call, Expression, FrameBound, Window, WindowFrame } from '../ast/expressions.ts';
import {
  choice,
  means,
  oneOf,
  optional,
  orElse,
  parens,
  pick,
  seq,
  unlisted,
  when,
  type Lookahead,
  type Syntax,
} from '../notation/syntax.ts';
import type { Span } from '../source.ts';
import { notFollowedBy, precedesOperand } from './context.ts';
import { expression, expressionList, value } from './expressions.ts';
import { objectName } from './names.ts';
import { orderBy } from './queries.ts';

type Arguments = Pick<Call, 'args' | 'distinct' | 'star'>;

/** Whether `[database:][owner.]name(` comes next. */
export function atCall(ahead: Lookahead): boolean {
  let name = ahead.peek(2) === ':' ? 3 : 1;
  if (ahead.peek(name + 1) === '.') name += 2;
  return ahead.peek(name + 1) === '(' && !(name === 1 && ahead.peek(1) === 'FROM');
}

/** A call in an expression, where it may be an aggregate or have a window. */
export function call(): Syntax<Call> {
  return seq(objectName, parens(callArguments), unlisted(optional(over))).map(
    (name, args, over) => ({ kind: 'call', name, ...args, over }),
  );
}

/** The call of EXECUTE or CALL, or the key of a functional index. */
export function routineCall(): Syntax<Call> {
  return seq(objectName, parens(orElse(expressionList, []))).map((name, args) => ({
    kind: 'call',
    name,
    args,
  }));
}

function callArguments(): Syntax<Arguments> {
  return choice<Arguments>(
    unlisted(seq('*').map(() => ({ args: [], star: true }))),
    seq(unlisted(when(precedesOperand, 'DISTINCT|UNIQUE', expressionList))).map((args) => ({
      args,
      distinct: true,
    })),
    seq(unlisted(when(precedesOperand, 'ALL', expressionList))).map((args) => ({ args })),
    seq(orElse(expressionList, [])).map((args) => ({ args })),
  );
}

function builtinCall(name: string, args: (Expression | undefined)[], { offset }: Span): Call {
  return { kind: 'call', name: { name, offset }, args: args.filter((arg) => arg !== undefined) };
}

export function niladicCall(): Syntax<Call> {
  const name = oneOf('TODAY', 'SYSDATE', 'USER', 'CURRENT_USER', 'DBSERVERNAME', 'SITENAME');
  return seq(when(notFollowedBy('('), name)).map((name, span) => builtinCall(name, [], span));
}

/** `TRIM([LEADING | TRAILING | BOTH] [character] FROM text)`, or an ordinary call of trim. */
export function trimCall(): Syntax<Call> {
  const isSide = (ahead: Lookahead): boolean => ahead.peek(2) === 'FROM' || precedesOperand(ahead);
  const side = when(
    isSide,
    choice(means('LEADING', 'ltrim'), means('TRAILING', 'rtrim'), means('BOTH', 'trim')),
  );
  const rest = choice<Expression[]>(
    seq('FROM', expression).map((text) => [text]),
    seq(expressionList, optional('FROM', expression)).map((args, text) =>
      text ? [text, ...args] : args,
    ),
  );
  return seq('TRIM (', optional(side), rest, ')').map((name = 'trim', args, span) =>
    builtinCall(name, args, span),
  );
}

/** `SUBSTRING(text FROM start [FOR length])`, or an ordinary call of substring. */
export function substringCall(): Syntax<Call> {
  const rest = choice<(Expression | undefined)[]>(
    seq('FROM', expression, optional('FOR', expression)).map((start, length) => [start, length]),
    pick(',', expressionList),
  );
  return seq('SUBSTRING (', expression, rest, ')').map((text, rest, span) =>
    builtinCall('substring', [text, ...rest], span),
  );
}

function over(): Syntax<Window> {
  const nulls = choice<boolean>(means('IGNORE NULLS', true), means('RESPECT NULLS', false));
  const partitionBy = orElse(pick('PARTITION BY', expressionList), []);
  return seq(optional(nulls), 'OVER (', partitionBy, orElse(orderBy, []), optional(frame), ')').map(
    (ignoreNulls, partitionBy, orderBy, frame) => ({ partitionBy, orderBy, frame, ignoreNulls }),
  );
}

function frame(): Syntax<WindowFrame> {
  const extent = choice<Omit<WindowFrame, 'unit'>>(
    seq('BETWEEN', frameBound, 'AND', frameBound).map((start, end) => ({ start, end })),
    seq(frameBound).map((start) => ({ start, end: { kind: 'currentRow' } })),
  );
  return seq(oneOf('ROWS', 'RANGE'), extent).map((unit, extent) => ({ unit, ...extent }));
}

function frameBound(): Syntax<FrameBound> {
  return choice<FrameBound>(
    means('UNBOUNDED PRECEDING', { kind: 'unboundedPreceding' }),
    means('UNBOUNDED FOLLOWING', { kind: 'unboundedFollowing' }),
    means('CURRENT ROW', { kind: 'currentRow' }),
    seq(value, oneOf('PRECEDING', 'FOLLOWING')).map((distance, kind) => ({ kind, distance })),
  );
}
