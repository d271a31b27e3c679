/** `sequence.NEXTVAL` and `sequence.CURRVAL`. */
import type { Sequence } from '../../catalog/objects.ts';
import { sequenceValue } from '../../catalog/objects/sequence-values.ts';
import type { Expression } from '../../parser/ast/expressions.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INT8, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { SchemaErrors } from '../ddl/schema-errors.ts';
import { requireOn } from '../privileges/checks.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import type { Binder } from './binder.ts';
import { findSequence } from './lookup.ts';
import type { Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';

/** What the statement that is being bound does with sequences. */
interface SequenceUse {
  /** A select list, a row of VALUES and a SET clause each have a scope of their own. */
  readonly draws: Map<Scope, Map<Sequence, RowDraw>>;
  /** While a conditional expression of a scope is being bound: the draws that it mentions. */
  readonly conditionals: Map<Scope, Set<RowDraw>>;
  advances: boolean;
}

const CONDITIONAL_KINDS = ['case', 'and', 'or', 'between', 'inList'];
const CONDITIONAL_FUNCTIONS = ['nvl', 'nvl2', 'coalesce', 'decode', 'nullif'];

const uses = new WeakMap<Binder, SequenceUse>();

/** Makes a statement that draws values take the writer lock before it reads anything. */
export function drawingSequences(
  binder: Binder,
  compile: () => CompiledStatement,
): CompiledStatement {
  const use: SequenceUse = { draws: new Map(), conditionals: new Map(), advances: false };
  uses.set(binder, use);
  const compiled = compile();
  uses.delete(binder);
  if (!use.advances) return compiled;
  return {
    ...compiled,
    run(execution, client) {
      binder.context.beginWrite();
      return compiled.run(execution, client);
    },
  };
}

/** `undefined` if the name does not end in NEXTVAL or CURRVAL. */
export function bindSequenceValue(
  scope: Scope,
  path: readonly string[],
  offset: number,
): Scalar | undefined {
  const [word, name, owner, ...excess] = path.toReversed();
  if ((word !== 'nextval' && word !== 'currval') || !name || excess.length > 0) return undefined;
  const sequence = findSequence(scope.context, { name, owner, offset });
  requireOn(scope.context, sequence, 'select');
  scope.binder.relations.add(sequence);

  const use = uses.get(scope.binder);
  const draw = use ? sharedDraw(use, scope, sequence) : new RowDraw(scope.context, sequence);
  if (word === 'nextval') {
    draw.advances = true;
    if (use) use.advances = true;
  }
  const conditional = use?.conditionals.get(scope)?.add(draw);
  const read = (): bigint => {
    if (!conditional) draw.pass(read);
    return draw.value();
  };
  return volatileCall(`${sequence.name}.${word}`, INT8, read);
}

/**
 * Binds an expression. A conditional one may skip a mention of a sequence, or evaluate it twice, so
 * the expression as a whole tells the draw where a row begins.
 */
export function markingRows(scope: Scope, expression: Expression, bind: () => Scalar): Scalar {
  const isConditional =
    expression.kind === 'call'
      ? CONDITIONAL_FUNCTIONS.includes(expression.name.name)
      : CONDITIONAL_KINDS.includes(expression.kind);
  const conditionals = isConditional ? uses.get(scope.binder)?.conditionals : undefined;
  if (!conditionals || conditionals.has(scope)) return bind();

  const draws = new Set<RowDraw>();
  conditionals.set(scope, draws);
  const value = bind();
  conditionals.delete(scope);
  if (draws.size === 0) return value;
  const mark = (): null => {
    for (const draw of draws) draw.pass(mark);
    return null;
  };
  const args = [volatileCall('next row', value.type, mark), value];
  return { kind: 'coalesce', args, type: value.type };
}

function volatileCall(name: string, type: SqlType, apply: () => Value): Scalar {
  return {
    kind: 'call',
    style: 'function',
    name,
    type,
    args: [],
    handlesNulls: false,
    volatility: 'volatile',
    apply,
  };
}

/** For text that is stored, after it has been bound. */
export function requireNoSequence(binder: Binder, what: string): void {
  const sequence = [...binder.relations].find(({ kind }) => kind === 'sequence');
  if (!sequence) return;
  const message = `${what} cannot read sequence ${sequence.name}.`;
  throw new SqlError(SchemaErrors.misplacedSequence, message);
}

/** The mentions of one sequence that share a value for each row. A row that needs none draws none. */
class RowDraw {
  advances = false;
  /** The place that is passed first. Each time that it comes round, a new row has begun. */
  private leader: object | undefined;
  private isDue = false;

  constructor(
    private readonly context: Context,
    private readonly sequence: Sequence,
  ) {}

  /** For the places that are evaluated once for every row. */
  pass(place: object): void {
    this.leader ??= place;
    if (place === this.leader) this.isDue = this.advances;
  }

  value(): bigint {
    const { context, sequence } = this;
    if (this.isDue) advance(context, sequence);
    this.isDue = false;
    const value = context.transaction.sequenceValues.get(sequence.id);
    if (value !== undefined) return value;
    const message = `${sequence.name}.CURRVAL has no value until this session has used ${sequence.name}.NEXTVAL.`;
    throw new SqlError(Errors.currvalUndefined, message);
  }
}

function sharedDraw({ draws }: SequenceUse, scope: Scope, sequence: Sequence): RowDraw {
  const inScope = draws.get(scope) ?? new Map<Sequence, RowDraw>();
  const draw = inScope.get(sequence) ?? new RowDraw(scope.context, sequence);
  draws.set(scope, inScope.set(sequence, draw));
  return draw;
}

function advance(context: Context, sequence: Sequence): void {
  const database = context.catalog.databaseOf(sequence);
  // An expression of a routine is no statement, so nothing has taken the lock for it.
  if (!database.isWriting) context.beginWrite();
  const drawn = database.counter(sequence.counter);
  const value = sequenceValue(sequence, drawn);
  if (value === undefined) {
    const limit = BigInt(sequence.increment) > 0n ? 'MAXVALUE' : 'MINVALUE';
    const message = `Sequence ${sequence.name} has reached its ${limit}. Move that, or RESTART it, with ALTER SEQUENCE.`;
    throw new SqlError(Errors.sequenceExhausted, message);
  }
  database.moveCounter(sequence.counter, drawn + 1n);
  context.transaction.sequenceValues.set(sequence.id, value);
}
