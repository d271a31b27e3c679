/** The types of pg_type: PostgreSQL's own where one stands for ours, and ours under their names. */
import type { Catalog } from '../../../catalog/catalog.ts';
import type { UserType } from '../../../catalog/objects.ts';
import { Oid, postgresType } from '../../../types/postgres-types.ts';
import { userTypeId, type SqlType } from '../../../types/sql-type.ts';
import { typeName } from '../../../types/type-names.ts';
import { oidOf, Schema } from './oids.ts';

export interface TypeEntry {
  readonly oid: number;
  readonly name: string;
  /** As format_type gives it. */
  readonly sqlName: string;
  /** -1 if it varies. */
  readonly size: number;
  readonly category: string;
  readonly arrayOid?: number;
  readonly elementOid?: number;
  /** Present if CREATE ... TYPE made it. */
  readonly defined?: UserType;
  readonly schema: number;
}

export interface TypeUse {
  readonly oid: number;
  readonly modifier: number;
}

/** PostgreSQL counts the header of a value in its length modifiers. */
const HEADER_BYTES = 4;

type Standard = [
  name: keyof typeof Oid,
  sqlName: string,
  size: number,
  kind: string,
  array: number,
];

const STANDARD: readonly Standard[] = [
  ['bool', 'boolean', 1, 'B', 1000],
  ['bytea', 'bytea', -1, 'U', 1001],
  // The longest name, and the byte that ends it.
  ['name', 'name', 129, 'S', 1003],
  ['int8', 'bigint', 8, 'N', 1016],
  ['int2', 'smallint', 2, 'N', 1005],
  ['int4', 'integer', 4, 'N', 1007],
  ['text', 'text', -1, 'S', 1009],
  ['oid', 'oid', 4, 'N', 1028],
  ['float4', 'real', 4, 'N', 1021],
  ['float8', 'double precision', 8, 'N', 1022],
  ['bpchar', 'character', -1, 'S', 1014],
  ['varchar', 'character varying', -1, 'S', 1015],
  ['date', 'date', 4, 'D', 1182],
  ['timestamp', 'timestamp without time zone', 8, 'D', 1115],
  ['numeric', 'numeric', -1, 'N', 1231],
];

export const VOID_OID = 2278;
export const RECORD_OID = 2249;

export class TypeList {
  private readonly byOid = new Map<number, TypeEntry>();
  private readonly bySpelling = new Map<string, number>();

  constructor(private readonly catalog: Catalog) {
    const schema = Schema.catalog;
    for (const [name, sqlName, size, category, arrayOid] of STANDARD) {
      const oid = Oid[name];
      this.add({ oid, name, sqlName, size, category, arrayOid, schema });
      const names = { name: `_${name}`, sqlName: `${sqlName}[]` };
      this.add({ oid: arrayOid, ...names, size: -1, category: 'A', elementOid: oid, schema });
    }
    this.addOwn(VOID_OID, 'void', { category: 'P' });
    this.addOwn(RECORD_OID, 'record', { category: 'P' });
    for (const defined of catalog.types.all()) {
      if (catalog.types.isBuiltin(defined)) continue;
      this.addOwn(oidOf('type', defined), defined.name, { defined, schema: Schema.public });
      if (defined.type.kind === 'distinct') this.use(defined.type.source);
    }
  }

  all(): TypeEntry[] {
    return [...this.byOid.values()];
  }

  find(oid: number): TypeEntry | undefined {
    return this.byOid.get(oid);
  }

  /** One that PostgreSQL lacks, such as INTERVAL DAY TO HOUR, is listed once it has been used. */
  use(type: SqlType): TypeUse {
    if (type.kind === 'lvarchar' && type.length !== null) {
      return { oid: Oid.varchar, modifier: type.length + HEADER_BYTES };
    }
    const id = userTypeId(type);
    const defined = id === undefined ? undefined : this.catalog.types.find(id);
    if (defined && !this.catalog.types.isBuiltin(defined)) {
      return { oid: oidOf('type', defined), modifier: -1 };
    }
    const onWire = postgresType(type);
    if (onWire.oid !== Oid.text || type.kind === 'text' || type.kind === 'lvarchar') return onWire;

    const spelling = typeName(type).toLowerCase();
    const oid = this.bySpelling.get(spelling) ?? oidOf('spelling', { id: this.bySpelling.size });
    this.bySpelling.set(spelling, oid);
    this.addOwn(oid, spelling);
    return { oid, modifier: -1 };
  }

  format({ oid, modifier }: TypeUse): string {
    const name = this.find(oid)?.sqlName ?? '???';
    if (modifier < 0) return name;
    if (oid === Oid.timestamp) return `timestamp(${modifier}) without time zone`;
    const size = modifier - HEADER_BYTES;
    return oid === Oid.numeric ? `${name}(${size >> 16},${size & 0xffff})` : `${name}(${size})`;
  }

  private addOwn(oid: number, name: string, more: Partial<TypeEntry> = {}): void {
    this.add({
      oid,
      name,
      sqlName: name,
      size: -1,
      category: 'U',
      schema: Schema.catalog,
      ...more,
    });
  }

  private add(entry: TypeEntry): void {
    this.byOid.set(entry.oid, entry);
  }
}
