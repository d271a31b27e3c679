/** genBSON: a row as a document. */
import { Binary, Double, Int32, Long, ObjectId } from 'bson';
import { floorTicks, TICKS_PER_MILLISECOND, ticksFromDays } from '../../../types/calendar.ts';
import { definitionOf } from '../../../types/definitions.ts';
import {
  bytesFromDocument,
  documentFromBytes,
  type Document,
  type Element,
} from '../../../types/families/documents/document.ts';
import { readJson } from '../../../types/families/documents/json-reader.ts';
import { BSON, INTEGER, type RowType, type SqlType } from '../../../types/sql-type.ts';
import type { TypeEnvironment } from '../../../types/type-definition.ts';
import type { Row, Value } from '../../../types/value.ts';
import { byFirstType, leading, signature } from '../signatures.ts';

interface Options {
  readonly env: TypeEnvironment;
  readonly keepsNulls: boolean;
}

export const genBson = byFirstType((type, args, env) => {
  const rowType: SqlType = type.kind === 'null' ? { kind: 'row', fields: [] } : type;
  if (rowType.kind !== 'row') return undefined;

  const apply = (row: Row, keepNulls = 0, skipId = 0): Uint8Array => {
    const document = documentOf(row, rowType, { env, keepsNulls: keepNulls !== 0 });
    const needsId = skipId === 0 && !document.has('_id');
    return bytesFromDocument(needsId ? new Map([['_id', new ObjectId()], ...document]) : document);
  };
  const parameters = leading([rowType, INTEGER, INTEGER], args, 2);
  return { ...signature(parameters, BSON, apply), variant: !args[2]?.constant };
});

function documentOf(row: Row, type: RowType, options: Options): Document {
  const document: Document = new Map();
  type.fields.forEach((field, index) => {
    const value = row[index]!;
    if (value === null && !options.keepsNulls) return;
    document.set(field.name || String(index + 1), elementOf(value, field.type, options));
  });
  return document;
}

function elementOf(value: Value, type: SqlType, options: Options): Element {
  if (value === null) return null;
  const text = (): string => definitionOf(type, options.env).print(value);
  switch (type.kind) {
    case 'boolean':
      return value as boolean;
    case 'smallint':
    case 'integer':
      return new Int32(value as number);
    case 'bigint':
    case 'int8':
      return Long.fromBigInt(value as bigint);
    case 'smallfloat':
      return new Double(Number(text()));
    case 'float':
    case 'decimal':
    case 'money':
      return new Double(Number(value));
    case 'date':
      return dateOf(ticksFromDays(value as number));
    case 'datetime':
      return type.first === 'year' ? dateOf(value as bigint) : text();
    case 'byte':
      return new Binary(value as Uint8Array);
    case 'blob':
      return new Binary(Buffer.from(text(), 'hex'));
    case 'json':
      return readJson(value as string);
    case 'bson':
      return documentFromBytes(value as Uint8Array);
    case 'row':
      return documentOf(value as Row, type, options);
    case 'set':
    case 'multiset':
    case 'list':
      return (value as Row).map((element) => elementOf(element, type.element, options));
    case 'distinct':
      return elementOf(value, type.source, options);
    default:
      return text();
  }
}

function dateOf(ticks: bigint): Date {
  return new Date(Number(floorTicks(ticks, TICKS_PER_MILLISECOND) / TICKS_PER_MILLISECOND));
}
