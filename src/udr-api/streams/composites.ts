/**
 * Rows and collections in streams. Each starts with its type, so a reader needs to know nothing.
 *
 *     type      a string: SET, MULTISET or LIST, then the element's type; ROW, then 4 bytes of count and
 *               each field's name and type; nothing, for a string of any length; or another type's name
 *     row       for each field, 1 byte (0 if it is NULL) and its value
 *     elements  4 bytes of count, and each as a row's field
 *
 * An opaque value is written by its type's `streamwrite`, or else as an lvarchar. A BLOB or CLOB
 * is written with its contents.
 */
import { isSmartLargeObject } from '../../types/large-objects.ts';
import { isCollection, isString, NULL_TYPE, STRING } from '../../types/sql-type.ts';
import type { CollectionType, SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { MI_ERROR } from '../constants.ts';
import { ref, type MI_COLLECTION, type MI_FPARAM, type MI_ROW, type Ref } from '../handles.ts';
import { Collection } from '../internal/collection.ts';
import { rowTypeOf } from '../internal/composites.ts';
import { underlying } from '../internal/data.ts';
import { isHandle } from '../internal/descriptors.ts';
import { unlessRefused } from '../internal/exact-text.ts';
import { host } from '../internal/host.ts';
import * as Layouts from '../internal/layouts.ts';
import { marshalOf } from '../internal/marshal.ts';
import { mi_streamread_lo, mi_streamwrite_lo } from './large-objects.ts';
import { MI_STREAM_EBADARG, type MI_STREAM } from './stream.ts';
import { fail, readValue, writeValue, type StreamInput, type StreamOutput } from './transfer.ts';
import type { StreamReader, StreamWriter } from './values.ts';

const LAYOUTS: Partial<Record<SqlType['kind'], Layouts.Layout<unknown, never>>> = {
  boolean: Layouts.BOOLEAN,
  smallint: Layouts.SMALLINT,
  integer: Layouts.INTEGER,
  bigint: Layouts.BIGINT,
  int8: Layouts.BIGINT,
  smallfloat: Layouts.REAL,
  float: Layouts.DOUBLE,
  decimal: Layouts.DECIMAL_NUMBER,
  money: Layouts.MONEY,
  date: Layouts.DATE,
  datetime: Layouts.DATETIME,
  interval: Layouts.INTERVAL,
};

const COLLECTION_KINDS = ['set', 'multiset', 'list'] as const;
const MAX_DEPTH = 100;

/** Writes a row with its type. */
export const mi_streamwrite_row: StreamWriter<MI_ROW> = (stream, row) =>
  writeValue(stream, (output) => {
    if (!isHandle('MI_ROW', row)) return fail(MI_STREAM_EBADARG);
    writeTyped(output, rowTypeOf(row.descriptor), row.values);
  });

/** Writes a collection with its type. */
export const mi_streamwrite_collection: StreamWriter<MI_COLLECTION> = (stream, collection) =>
  writeValue(stream, (output) => {
    if (!(collection instanceof Collection) || collection.isFreed) return fail(MI_STREAM_EBADARG);
    writeTyped(output, collection.type, collection.share());
  });

/** Reads a row. Any named type in it must exist in this database. */
export function mi_streamread_row(
  stream: MI_STREAM | null,
  row: Ref<MI_ROW | null> | Ref<unknown>,
  _fp?: MI_FPARAM | null,
): number {
  return readValue(stream, row, (input) => readTyped(input, ({ kind }) => kind === 'row'));
}

/** Reads a collection. Any named type in it must exist in this database. */
export const mi_streamread_collection: StreamReader<MI_COLLECTION> = (stream, cell) =>
  readValue(stream, cell, (input) => readTyped(input, isCollection));

function writeTyped(output: StreamOutput, type: SqlType, value: Value): void {
  writeType(output, type);
  write(output, type, value);
}

function readTyped(input: StreamInput, isWanted: (type: SqlType) => boolean): unknown {
  const type = readType(input, 0);
  if (!isWanted(underlying(type))) fail(MI_ERROR);
  const datum = read(input, type);
  const { toModule, fromModule } = marshalOf(type, host());
  return unlessRefused(() => toModule(fromModule(datum))) ?? fail(MI_ERROR);
}

function writeType(output: StreamOutput, type: SqlType): void {
  if (isCollection(type)) {
    output.string(type.kind.toUpperCase());
    return writeType(output, type.element);
  }
  if (type.kind !== 'row' || type.id !== undefined) {
    return output.string(isString(type) && type.length === null ? '' : typeName(type));
  }
  output.string('ROW');
  output.fixed(Layouts.INTEGER, type.fields.length);
  for (const field of type.fields) {
    output.string(field.name);
    writeType(output, field.type);
  }
}

function readType(input: StreamInput, depth: number): SqlType {
  if (depth > MAX_DEPTH) fail(MI_ERROR);
  const name = input.string();
  if (name === '') return STRING;
  if (name === typeName(NULL_TYPE)) return NULL_TYPE;
  const kind = COLLECTION_KINDS.find((each) => each.toUpperCase() === name);
  if (kind) return { kind, element: readType(input, depth + 1) } satisfies CollectionType;
  if (name !== 'ROW') return host().sql.typeNamed(name) ?? fail(MI_ERROR);
  const fields = counted(input, () => ({ name: input.string(), type: readType(input, depth + 1) }));
  return { kind: 'row', fields };
}

function write(output: StreamOutput, type: SqlType, value: Value): void {
  const support = host().streamSupport(type);
  if (support) return void output.note(support.write(output.stream, value));
  if (type.kind === 'distinct') return write(output, type.source, value);
  if (isSmartLargeObject(type)) {
    return void output.note(mi_streamwrite_lo(output.stream, value as Uint8Array));
  }

  const members = value as readonly Value[];
  const writeMember = (memberType: SqlType, member: Value): void => {
    output.fixed(Layouts.BOOLEAN, member !== null);
    if (member !== null) write(output, memberType, member);
  };
  if (type.kind === 'row') {
    return type.fields.forEach((field, at) => writeMember(field.type, members[at] ?? null));
  }
  if (isCollection(type)) {
    output.fixed(Layouts.INTEGER, members.length);
    return members.forEach((member) => writeMember(type.element, member));
  }
  const layout = LAYOUTS[type.kind];
  if (layout) return output.fixed(layout, marshalOf(type, host()).toModule(value) as never);
  return typeof value === 'string' ? output.string(value) : output.counted(value as Uint8Array);
}

/** Gives what a module would return for the type, which has yet to be checked. */
function read(input: StreamInput, type: SqlType): unknown {
  const support = host().streamSupport(type);
  if (support) {
    const { result, value } = support.read(input.stream);
    input.note(result);
    return value === null ? fail(MI_ERROR) : marshalOf(type, host()).toModule(value);
  }
  if (type.kind === 'distinct') return read(input, type.source);
  if (isSmartLargeObject(type)) {
    const handle = ref<unknown>();
    input.note(mi_streamread_lo(input.stream, handle));
    return handle.value;
  }

  const readMember = (memberType: SqlType): unknown =>
    input.fixed(Layouts.BOOLEAN) ? read(input, memberType) : null;
  if (type.kind === 'row') return type.fields.map((field) => readMember(field.type));
  if (isCollection(type)) return counted(input, () => readMember(type.element));
  const layout = LAYOUTS[type.kind];
  if (layout) return input.fixed(layout);
  return isString(type) || type.kind === 'json' ? input.string() : input.counted();
}

function counted<Item>(input: StreamInput, readItem: () => Item): Item[] {
  const items: Item[] = [];
  for (const count = input.length(); items.length < count;) items.push(readItem());
  return items;
}
