import { BYTE_DEFINITION, opaqueDefinition } from './families/binary.ts';
import { BOOLEAN_DEFINITION } from './families/booleans.ts';
import { collectionDefinition } from './families/composites/collections.ts';
import { rowDefinition } from './families/composites/rows.ts';
import { BSON_DEFINITION, JSON_DEFINITION } from './families/documents/documents.ts';
import { blobDefinition, clobDefinition } from './families/large-objects.ts';
import { decimalDefinition } from './families/numbers/decimals.ts';
import { FLOAT_DEFINITION, SMALLFLOAT_DEFINITION } from './families/numbers/floats.ts';
import {
  BIGINT_DEFINITION,
  INTEGER_DEFINITION,
  SMALLINT_DEFINITION,
} from './families/numbers/integers.ts';
import { stringDefinition, TEXT_DEFINITION } from './families/strings.ts';
import { dateDefinition } from './families/time/dates.ts';
import { datetimeDefinition } from './families/time/datetimes.ts';
import { intervalDefinition } from './families/time/intervals.ts';
import type { SqlType, DistinctType } from './sql-type.ts';
import type { TypeDefinition, TypeEnvironment } from './type-definition.ts';

/** What can be done with the values of a type. Each family describes its own stored form. */
export function definitionOf(type: SqlType, env: TypeEnvironment): TypeDefinition {
  switch (type.kind) {
    case 'smallint':
      return SMALLINT_DEFINITION;
    case 'integer':
      return INTEGER_DEFINITION;
    case 'bigint':
    case 'int8':
      return BIGINT_DEFINITION;
    case 'float':
      return FLOAT_DEFINITION;
    case 'smallfloat':
      return SMALLFLOAT_DEFINITION;
    case 'decimal':
    case 'money':
      return decimalDefinition(type);
    case 'char':
    case 'nchar':
    case 'varchar':
    case 'nvarchar':
    case 'lvarchar':
      return stringDefinition(type, env);
    // A parameter that nothing gave a type is taken as the text in which it came.
    case 'null':
    case 'text':
      return TEXT_DEFINITION;
    case 'byte':
      return BYTE_DEFINITION;
    case 'blob':
      return blobDefinition(env);
    case 'clob':
      return clobDefinition(env);
    case 'boolean':
      return BOOLEAN_DEFINITION;
    case 'date':
      return dateDefinition(env);
    case 'datetime':
      return datetimeDefinition(type, env);
    case 'interval':
      return intervalDefinition(type);
    case 'json':
      return JSON_DEFINITION;
    case 'bson':
      return BSON_DEFINITION;
    case 'row':
      return rowDefinition(
        type,
        type.fields.map((field) => definitionOf(field.type, env)),
      );
    case 'set':
    case 'multiset':
    case 'list':
      return collectionDefinition(type, definitionOf(type.element, env));
    case 'distinct': {
      const inherited = definitionOf(type.source, env);
      const parse = ownInput(type, env);
      const source = parse ? { ...inherited, parse } : inherited;
      const compare = env.ownOrder(type);
      return compare ? { ...source, compare, hashKey: undefined, sortKey: undefined } : source;
    }
    case 'opaque':
      return opaqueDefinition(type, env);
  }
}

function ownInput(type: DistinctType, env: TypeEnvironment): TypeDefinition['parse'] | undefined {
  let base: SqlType = type;
  while (base.kind === 'distinct') base = base.source;
  return base.kind === 'opaque' ? env.opaque(base).inputOf?.(type) : undefined;
}
