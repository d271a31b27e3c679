/** The values that a module gives for the parameters of a statement. */
import { Errors } from '../../types/conditions.ts';
import { textReader } from '../../types/conversion.ts';
import { SqlError } from '../../types/sql-error.ts';
import { BIGINT, BOOLEAN, FLOAT, INTEGER, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { Collection } from './collection.ts';
import { rowTypeOf } from './composites.ts';
import { isHandle } from './descriptors.ts';
import { Exact } from './exact.ts';
import { host } from './host.ts';
import { marshalOf } from './marshal.ts';

type Reader = (datum: unknown) => Value;

/** By the parameter types of a plan, and so dropped with it. */
const readers = new WeakMap<readonly SqlType[], Reader[]>();

/**
 * The type that a value has of itself, as a literal would. Fitting it to the type of the column
 * that it is compared with instead could round it, and so change the answer.
 */
export function ownType(datum: unknown): SqlType | undefined {
  switch (typeof datum) {
    case 'number':
      if (Math.abs(datum) < 2 ** 31 && Number.isInteger(datum)) return INTEGER;
      return Number.isSafeInteger(datum) ? BIGINT : FLOAT;
    case 'bigint':
      return BIGINT;
    case 'boolean':
      return BOOLEAN;
    default:
      if (datum instanceof Exact || datum instanceof Collection) return datum.type;
      return isHandle('MI_ROW', datum) ? rowTypeOf(datum.descriptor) : undefined;
  }
}

/** A string is the text form of whichever type its parameter has. */
export function parameterValues(data: readonly unknown[], types: readonly SqlType[]): Value[] {
  if (data.length !== types.length) {
    const message = `The statement has ${types.length} parameters, but the module gave ${data.length} values.`;
    throw new SqlError(Errors.badParameters, message);
  }
  if (types.length === 0) return [];
  let known = readers.get(types);
  if (!known) readers.set(types, (known = types.map(readerOf)));
  return known.map((read, at) => (data[at] === null ? null : read(data[at])));
}

function readerOf(type: SqlType): Reader {
  const marshal = marshalOf(type, host());
  const readText = textReader(type, host());
  return (datum) => (typeof datum === 'string' ? readText(datum) : marshal.fromModule(datum));
}
