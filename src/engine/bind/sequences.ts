/** `sequence.NEXTVAL` and `sequence.CURRVAL`. */
import type { Sequence } from '../../catalog/objects.ts';
import { sequenceValue } from '../../catalog/objects/sequence-values.ts';
import type { Expression } from '../../parser/ast/expressions.ts';
import type { Statement } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INT8 } from '../../types/sql-type.ts';
import { SchemaErrors } from '../ddl/schema-errors.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import type { Binder } from './binder.ts';
import { findSequence } from './lookup.ts';
import type { Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';
import { expressionsIn, namesIn } from './syntax-tree.ts';

/** What the statement that is being bound does with sequences. */
interface SequenceUse {
  readonly statement: Statement;
  /** A select list, a row of VALUES and a SET clause each have a scope of their own. */
  readonly draws: Map<Scope, Map<Sequence, RowDraw>>;
  advances: boolean;
}

const uses = new WeakMap<Binder, SequenceUse>();

/** Makes a statement that draws values take the writer lock before it reads anything. */
export function drawingSequences(
  statement: Statement,
  binder: Binder,
  compile: () => CompiledStatement,
): CompiledStatement {
  const use: SequenceUse = { statement, draws: new Map(), advances: false };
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
  scope.binder.relations.add(sequence);

  const use = uses.get(scope.binder);
  const isShared = use !== undefined && !isConditional(use.statement, offset);
  const draw = isShared ? sharedDraw(use, scope, sequence) : new RowDraw(scope.context, sequence);
  if (word === 'nextval') {
    draw.advances = true;
    if (use) use.advances = true;
  }
  return {
    kind: 'call',
    style: 'function',
    name: `${sequence.name}.${word}`,
    type: INT8,
    args: [],
    handlesNulls: false,
    volatility: 'volatile',
    apply: () => draw.valueFor(offset),
  };
}

/** For text that is stored, after it has been bound. */
export function requireNoSequence(binder: Binder, what: string): void {
  const sequence = [...binder.relations].find(({ kind }) => kind === 'sequence');
  if (!sequence) return;
  const message = `${what} cannot read sequence ${sequence.name}.`;
  throw new SqlError(SchemaErrors.misplacedSequence, message);
}

/** The mentions of one sequence that are all evaluated for each row, and so share a value. */
class RowDraw {
  advances = false;
  /** The mention that is evaluated first. Each time that it comes round, a new row has begun. */
  private leader: number | undefined;

  constructor(
    private readonly context: Context,
    private readonly sequence: Sequence,
  ) {}

  valueFor(mention: number): bigint {
    const { context, sequence } = this;
    this.leader ??= mention;
    if (this.advances && mention === this.leader) advance(context, sequence);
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

/** A mention that some rows skip cannot tell where a row begins. */
function isConditional(statement: Statement, offset: number): boolean {
  const maySkipOperands = (node: Expression): boolean =>
    ['case', 'and', 'or', 'between', 'inList'].includes(node.kind) ||
    (node.kind === 'call' && ['nvl', 'nvl2', 'coalesce', 'decode'].includes(node.name.name));
  return namesIn(expressionsIn(statement, maySkipOperands)).some((name) => name.offset === offset);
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
