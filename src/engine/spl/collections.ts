/** INSERT, UPDATE and DELETE on TABLE(variable), which change the elements of a collection. */
import type { Expression } from '../../parser/ast/expressions.ts';
import type { CollectionChange } from '../../parser/ast/spl.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER, isCollection, type CollectionType, type SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Row, Value } from '../../types/value.ts';
import { coerce, representation } from '../bind/casts.ts';
import { bindRow, collectionBuilder, fieldAt } from '../bind/composites.ts';
import { bindExpression } from '../bind/expressions.ts';
import { columnPosition } from '../bind/lookup.ts';
import type { Scalar } from '../bind/scalar.ts';
import { childScope, type Scope } from '../bind/scope.ts';
import { allRows } from '../execute/execution.ts';
import { computation, whenBound, type Computation } from './binding.ts';
import { SplErrors } from './conditions.ts';
import { enclosingCursor, rowDeleted, type UpdateCursor } from './current-of.ts';
import type { Emitter } from './emitter.ts';
import type { Foreach } from './foreach.ts';
import type { Frame, RowSource } from './frame.ts';
import { prepareRows } from './row-sources.ts';
import { destination } from './targets.ts';
import { variableScalar, VariableScope, type Variable } from './variables.ts';

type Change<Kind extends CollectionChange['kind']> = CollectionChange & { readonly kind: Kind };

/** The variable that a FOREACH reads as TABLE(variable), if that is all that it reads. */
export function collectionRead({ source }: Foreach): string | undefined {
  if (source.kind !== 'select' || source.query.body.kind !== 'select') return undefined;
  const [from, another] = source.query.body.from;
  const read = from?.kind === 'unnest' && !another ? from.source : undefined;
  return read?.kind === 'name' && read.path.length === 1 ? read.path[0] : undefined;
}

/**
 * Runs the query on one element at a time. `current` holds that element, and the slot after it the
 * element's position, less the number of those that have been deleted.
 */
export function compileCollectionCursor(outer: Emitter, loop: Foreach, name: string): UpdateCursor {
  const { source, cursor } = loop;
  if (
    source.kind === 'select' &&
    (source.query.orderBy.length > 0 || source.query.first || source.query.skip)
  ) {
    const message = `Cursor ${cursor} changes the elements of ${name}, so it cannot have ORDER BY, FIRST or SKIP.`;
    throw new SqlError(SplErrors.cursorNotUpdatable, message);
  }
  const collection = outer.variables.require(name);
  const emitter = outer.with({ variables: new VariableScope(outer.variables) });
  const current = emitter.variables.declare({ name: `CURRENT OF ${cursor}`, generic: 'any' });
  const position = emitter.variables.declare({ name: 'CURRENT position', resolve: () => INTEGER });
  const query = whenBound(outer.variables, (variables) => prepareRows(source, { variables }));

  const open: Computation<RowSource> = (frame) => {
    const { runner } = frame.context;
    const prepared = query(frame);
    const parameters = [...frame.parameters];
    const elements = elementsOf(frame, collection).values();
    frame.types[current.slot] = collectionType(frame, collection).element;
    frame.values[position.slot] = -1;
    const next = (): Row | undefined => {
      for (let step = elements.next(); !step.done; step = elements.next()) {
        frame.values[current.slot] = step.value;
        (frame.values[position.slot] as number)++;
        parameters[collection.slot] = [step.value];
        const [row] = runner.query(prepared, parameters, allRows);
        if (row) return row;
      }
      return undefined;
    };
    return { types: runner.compile(prepared).compiled.types, next, close: () => undefined };
  };
  return { open, current, emitter };
}

export function compileCollectionChange(emitter: Emitter, change: CollectionChange): void {
  const target = emitter.target([change.variable]);
  const { variable } = target;
  const edit =
    change.kind === 'insertElement'
      ? compileInsert(emitter, variable, change)
      : compileCurrent(emitter, variable, change);
  emitter.emit((frame) => {
    const type = collectionType(frame, variable);
    const elements = [...elementsOf(frame, variable)];
    edit(frame, elements);
    destination(target, frame, type).store(frame, collectionBuilder(frame.context, type)(elements));
  });
}

type Edit = (frame: Frame, elements: Value[]) => void;

function compileInsert(
  emitter: Emitter,
  variable: Variable,
  change: Change<'insertElement'>,
): Edit {
  emitter.requireDeclared(change.values);
  const place = change.at && emitter.value(change.at, INTEGER);
  const element = computation(emitter.variables, (scope, shape) => {
    const values = change.values.map((value) => bindExpression(scope, value));
    const { element: type } = collectionType(shape, variable);
    const isWhole = values.length === 1 && (type.kind !== 'row' || values[0]!.type.kind === 'row');
    return asElement(scope, isWhole ? values[0]! : bindRow(values), type);
  });
  return (frame, elements) => {
    const position = place ? (place(frame) as number | null) : Infinity;
    if (position === null || position < 1) {
      const message = `INSERT AT counts from 1, and cannot take ${position ?? 'NULL'}.`;
      throw new SqlError(Errors.badArgument, message);
    }
    elements.splice(position - 1, 0, element(frame));
  };
}

function compileCurrent(
  emitter: Emitter,
  variable: Variable,
  change: Change<'updateElement' | 'deleteElement'>,
): Edit {
  const { loop, current } = enclosingCursor(emitter, change.currentOf);
  if (collectionRead(loop) !== variable.name) {
    const message = `Cursor ${loop.cursor} does not read TABLE(${variable.name}).`;
    throw new SqlError(SplErrors.cursorNotUpdatable, message);
  }
  const replacement =
    change.kind === 'updateElement' &&
    computation(emitter.variables, (scope, shape) =>
      bindReplacement(scope, variableScalar(current, shape), change),
    );
  const positionSlot = current.slot + 1;
  return (frame, elements) => {
    const element = frame.values[current.slot]!;
    const expected = frame.values[positionSlot] as number;
    // Other changes to the collection may have moved it.
    const position = elements[expected] === element ? expected : elements.indexOf(element);
    if (position < 0) throw rowDeleted(change.currentOf);
    if (replacement) {
      frame.values[current.slot] = elements[position] = replacement(frame);
    } else {
      elements.splice(position, 1);
      frame.values[current.slot] = null;
      frame.values[positionSlot] = expected - 1;
    }
  };
}

function bindReplacement(outer: Scope, element: Scalar, change: Change<'updateElement'>): Scalar {
  const { type } = element;
  const parts = type.kind === 'row' ? type.fields.map((_, at) => fieldAt(element, at)) : [element];
  const names =
    type.kind === 'row' ? type.fields.map(({ name }) => name) : [change.assignments[0]!.column];
  const columns = parts.map((value, at) => ({
    name: change.columns?.[at] ?? names[at]!,
    type: value.type,
    value,
  }));
  const scope = childScope(outer, { sources: [], visible: columns });
  const bind = (value: Expression): Scalar => bindExpression(scope, value);
  for (const { column, value } of change.assignments) {
    parts[columnPosition({ name: change.variable, columns }, column)] = bind(value);
  }
  return asElement(scope, type.kind === 'row' ? bindRow(parts) : parts[0]!, type);
}

function asElement(scope: Scope, value: Scalar, type: SqlType): Scalar {
  return coerce(scope, value, type, type.kind === 'row' ? 'explicit' : 'assignment');
}

/** A variable that has no value yet counts as empty. */
function elementsOf(frame: Frame, { slot }: Variable): readonly Value[] {
  return (frame.parameters[slot] ?? []) as readonly Value[];
}

function collectionType(shape: Pick<Frame, 'types'>, variable: Variable): CollectionType {
  const type = representation(variable.type(shape));
  if (isCollection(type) && type.element.kind !== 'null') return type;
  const message = isCollection(type)
    ? `Variable ${variable.name} has no element type yet. Give it a typed collection first.`
    : `Variable ${variable.name} is ${typeName(type)}, not a SET, MULTISET or LIST.`;
  throw new SqlError(Errors.notACollection, message);
}
