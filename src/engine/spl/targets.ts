/** The variables and fields that LET, INTO and OUT parameters assign to. */
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isCollection, type SqlType } from '../../types/sql-type.ts';
import { sameType, typeName } from '../../types/type-names.ts';
import type { Row, Value } from '../../types/value.ts';
import { representation, requireCast } from '../bind/casts.ts';
import type { Context } from '../session/context.ts';
import type { Frame } from './frame.ts';
import type { Generic, Variable } from './variables.ts';

export interface Target {
  readonly variable: Variable;
  readonly fields: readonly string[];
}

/** A target, made ready for values of one type. */
export interface Destination {
  /** What a value must be converted to before it is stored. */
  readonly type: SqlType;
  store(frame: Frame, value: Value): void;
}

export function destination(
  target: Target,
  shape: Pick<Frame, 'types'>,
  given: SqlType,
): Destination {
  const { variable, fields } = target;
  const { slot, name, generic } = variable;
  if (generic && fields.length === 0) {
    requireGeneric(generic, given, `Variable ${name}`);
    return {
      type: given,
      store(frame, value) {
        frame.values[slot] = value;
        if (given.kind !== 'null') frame.types[slot] = given;
      },
    };
  }

  const write: Destination['store'] = variable.isGlobal
    ? (frame, value): void => frame.setGlobal(slot, value)
    : (frame, value): void => void (frame.values[slot] = value);
  const { type, positions } = locateField(variable.type(shape), target);
  if (positions.length === 0) return { type, store: write };
  return {
    type,
    store: (frame, value) =>
      write(frame, withField(frame.parameters[slot], positions, value, name)),
  };
}

export function requireGeneric(generic: Generic, type: SqlType, holder: string): void {
  if (type.kind === 'null' || generic === 'any') return;
  if (generic === 'row' ? type.kind === 'row' : isCollection(type)) return;
  throw new SqlError(Errors.noCast, `${holder} takes a ${generic}, not ${typeName(type)}.`);
}

function locateField(whole: SqlType, target: Target): { type: SqlType; positions: number[] } {
  let type = whole;
  const positions = target.fields.map((name) => {
    const row = representation(type);
    const fields = row.kind === 'row' ? row.fields : [];
    const position = fields.findIndex((field) => field.name === name);
    if (position < 0) {
      const message = `Variable ${target.variable.name} has no field ${target.fields.join('.')}.`;
      throw new SqlError(Errors.columnNotFound, message);
    }
    type = fields[position]!.type;
    return position;
  });
  return { type, positions };
}

function withField(
  row: Value | undefined,
  [position, ...deeper]: readonly number[],
  value: Value,
  name: string,
): Value {
  if (position === undefined) return value;
  if (row === undefined || row === null) {
    const message = `Variable ${name} must be given a whole row before one of its fields is set.`;
    throw new SqlError(Errors.unsetVariable, message);
  }
  return (row as Row).map((field, at) =>
    at === position ? withField(field, deeper, value, name) : field,
  );
}

export function converter(context: Context, from: SqlType, to: SqlType): (value: Value) => Value {
  const isSame = from.kind === 'null' || sameType(from, to);
  const apply = isSame ? undefined : requireCast(context, from, to, 'assignment').apply;
  return apply ? (value): Value => (value === null ? null : apply(value)) : (value): Value => value;
}

/** Assigns rows of the given types to a list of targets: to all of them, or on failure to none. */
export function rowAssigner(
  frame: Frame,
  targets: readonly Target[],
  types: readonly SqlType[],
): (frame: Frame, row: Row | undefined) => void {
  requireValueCount(types.length, targets.length);
  const places = targets.map((target, at) => destination(target, frame, types[at]!));
  const converters = places.map(({ type }, at) => converter(frame.context, types[at]!, type));
  return (frame, row) => {
    const values = converters.map((convert, at) => convert(row?.[at] ?? null));
    places.forEach((place, at) => place.store(frame, values[at]!));
  };
}

export function requireValueCount(given: number, wanted: number): void {
  if (given === wanted) return;
  throw new SqlError(
    given > wanted ? Errors.tooManyResults : Errors.tooFewResults,
    `${given} ${given === 1 ? 'value is' : 'values are'} given, but ${wanted} ${wanted === 1 ? 'is' : 'are'} needed.`,
  );
}
