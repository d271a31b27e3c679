/** Carries values across the border between the engine and a module. */
import { isUtf8 } from 'node:buffer';
import { IMPEXP, isCarrier } from '../../types/carriers.ts';
import { Errors } from '../../types/conditions.ts';
import { definitionOf } from '../../types/definitions.ts';
import { handleOf, idOf, isHandle } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER, type OpaqueType, type SqlType } from '../../types/sql-type.ts';
import type { TypeDefinition, TypeEnvironment } from '../../types/type-definition.ts';
import { conversion, type Conversion } from '../../types/conversion.ts';
import { typeName } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { MI_FALSE, MI_TRUE } from '../constants.ts';
import type { Handle, MI_DATUM } from '../handles.ts';
import { collectionMarshal, rowMarshal } from './composites.ts';
import { describeValue } from './descriptors.ts';
import { Exact, type ExactType } from './exact.ts';
import { handleNameOf, handleOfValue, valueOfHandle } from './handle-values.ts';
import { dataOf } from './varying.ts';

/** Neither direction is given NULL. */
export interface Marshal extends Directions {
  readonly type: SqlType;
}

interface Directions {
  toModule(value: Value): MI_DATUM;
  /** Checks everything: nothing that a module returns may reach storage unless it fits the type. */
  fromModule(datum: unknown): Value;
}

const MAX_INTEGER = 2 ** 31 - 1;

export function marshalOf(type: SqlType, environment: TypeEnvironment): Marshal {
  const { toModule, fromModule } = directionsOf(type, environment);
  return { type, toModule, fromModule };
}

function directionsOf(type: SqlType, environment: TypeEnvironment): Directions {
  // Each statement makes its own marshals, and few of them ever parse.
  let definition: TypeDefinition | undefined;
  const same = (value: Value): MI_DATUM => value as MI_DATUM;
  const parse = (datum: unknown): Value =>
    (definition ??= definitionOf(type, environment)).parse(String(datum));
  const refuse = (datum: unknown, wanted: string): never => {
    throw misfit(type, wanted, datum);
  };
  const bytesOf = (datum: unknown): Uint8Array =>
    datum instanceof Uint8Array ? new Uint8Array(dataOf(datum)) : refuse(datum, 'a Uint8Array');
  const isWhole = (datum: unknown): boolean =>
    Number.isSafeInteger(datum) || typeof datum === 'bigint';

  switch (type.kind) {
    case 'smallint':
    case 'integer':
    case 'bigint':
    case 'int8':
      return {
        toModule: same,
        fromModule(datum) {
          if (!isWhole(datum)) return refuse(datum, 'a whole number');
          const isReady =
            type.kind === 'integer' && typeof datum === 'number' && Math.abs(datum) <= MAX_INTEGER;
          return isReady ? datum | 0 : parse(datum);
        },
      };
    case 'float':
    case 'smallfloat':
      return {
        toModule: same,
        fromModule(datum) {
          if (!Number.isFinite(datum)) return refuse(datum, 'a finite number');
          return type.kind === 'float' ? (datum as number) : parse(datum);
        },
      };
    case 'date': {
      const fromDays = conversion(INTEGER, type, environment)?.apply ?? ((days): Value => days);
      return {
        toModule: same,
        fromModule(datum) {
          if (typeof datum === 'string') return parse(datum);
          return Number.isInteger(datum)
            ? fromDays(datum as number)
            : refuse(datum, 'a day number');
        },
      };
    }
    case 'boolean':
      return {
        toModule: same,
        fromModule: (datum) =>
          typeof datum === 'boolean' || datum === MI_TRUE || datum === MI_FALSE
            ? Boolean(datum)
            : refuse(datum, 'true or false'),
      };
    case 'char':
    case 'nchar':
    case 'varchar':
    case 'nvarchar':
    case 'lvarchar':
    case 'text':
    case 'json':
      return {
        toModule: same,
        fromModule(datum) {
          if (typeof datum === 'string') return parse(datum);
          // C builds its text in an mi_lvarchar.
          const isText = datum instanceof Uint8Array && isUtf8(dataOf(datum));
          return isText ? parse(Buffer.from(dataOf(datum))) : refuse(datum, 'a string');
        },
      };
    case 'decimal':
    case 'money':
    case 'datetime':
    case 'interval':
      return exactDirections(type, environment, parse);
    // Bytes are copied both ways: each side may keep and change its own, and they start aligned.
    case 'byte':
    case 'bson':
      return { toModule: bytesOf, fromModule: bytesOf };
    case 'blob':
    case 'clob':
      return {
        toModule: bytesOf,
        fromModule: (datum) =>
          isHandle(datum) ? handleOf(idOf(datum)) : refuse(datum, 'an MI_LO_HANDLE'),
      };
    case 'opaque':
      return opaqueDirections(type, bytesOf);
    case 'distinct':
      return marshalOf(type.source, environment);
    case 'row':
      return rowMarshal(type, environment);
    case 'set':
    case 'multiset':
    case 'list':
      return collectionMarshal(type, environment);
    case 'null':
      return { toModule: same, fromModule: (datum) => refuse(datum, 'null') };
  }
}

export function misfit(type: SqlType, wanted: string, datum: unknown): SqlError {
  const message = `${typeName(type)} needs ${wanted}, but the module gave ${describeValue(datum)}.`;
  return new SqlError(Errors.routineFailed, message);
}

/** A value of another size or qualifier is fitted as a cast would fit it. */
function exactDirections(
  type: ExactType,
  environment: TypeEnvironment,
  parse: (datum: unknown) => Value,
): Directions {
  let last: { from: ExactType; fit: Conversion | undefined } | undefined;
  return {
    toModule: (value) => new Exact(type, value as Exact['value'], environment),
    fromModule(datum) {
      if (['string', 'number', 'bigint'].includes(typeof datum)) return parse(datum);
      if (!(datum instanceof Exact)) throw misfit(type, 'its text', datum);
      if (last?.from !== datum.type) {
        last = { from: datum.type, fit: conversion(datum.type, type, environment) };
      }
      if (!last.fit) throw misfit(type, 'a value of its own kind', datum);
      return last.fit.apply ? last.fit.apply(datum.value) : datum.value;
    },
  };
}

function opaqueDirections(type: OpaqueType, bytesOf: (datum: unknown) => Uint8Array): Directions {
  const handleName = handleNameOf(type);
  if (handleName !== undefined) {
    return {
      toModule: (value) => handleOfValue(value as Uint8Array) as MI_DATUM,
      fromModule(datum) {
        const handle = datum as Handle<string>;
        if (handle?.handle !== handleName) throw misfit(type, `an ${handleName}`, datum);
        return valueOfHandle(handle);
      },
    };
  }
  if (!isCarrier(type)) {
    return { toModule: bytesOf, fromModule: (datum) => checkLength(bytesOf(datum), type) };
  }
  const isText = (datum: unknown): datum is string =>
    type.id === IMPEXP.id && typeof datum === 'string';
  return {
    toModule: bytesOf,
    fromModule: (datum) => (isText(datum) ? dataOf(datum) : bytesOf(datum)),
  };
}

function checkLength(bytes: Uint8Array, type: OpaqueType): Uint8Array {
  if (type.unlimited) return bytes;
  if (type.varying ? bytes.length <= type.length : bytes.length === type.length) return bytes;
  const limit = `${type.varying ? 'MAXLEN' : 'INTERNALLENGTH'} = ${type.length}`;
  throw new SqlError(
    type.varying ? Errors.valueOverMaxlen : Errors.routineFailed,
    `Type ${type.name} has ${limit}, but the module gave ${bytes.length} bytes.`,
  );
}
