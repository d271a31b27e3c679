import { SYSTEM_OWNER } from '../../../catalog/builtins.ts';
import type { Catalog } from '../../../catalog/catalog.ts';
import { isTemporary, type Synonym } from '../../../catalog/objects.ts';
import type { Column, Constraint, Index, Relation, Routine } from '../../../catalog/objects.ts';
import { STRING } from '../../../types/sql-type.ts';
import type { Context } from '../../session/context.ts';
import { oidOf, Schema, SYSTEM_ROLE } from './oids.ts';
import { TypeList, type TypeUse } from './type-list.ts';

/** What PostgreSQL calls a class: anything that has columns, indexes included. */
export interface ClassEntry {
  readonly oid: number;
  readonly name: string;
  readonly schema: number;
  readonly owner: string;
  readonly kind: 'r' | 'v' | 'S' | 'i';
  readonly columns: readonly Column[];
  readonly relation?: Relation;
  readonly index?: Index;
}

export interface AttributeEntry extends Column {
  readonly of: ClassEntry;
  /** From 1. */
  readonly number: number;
  readonly notNull: boolean;
  readonly use: TypeUse;
}

export type ListedConstraint = Exclude<Constraint, { kind: 'notNull' }>;

const CLASS_KINDS: Readonly<Record<Relation['kind'], ClassEntry['kind']>> = {
  table: 'r',
  system: 'r',
  view: 'v',
  synonym: 'v',
  sequence: 'S',
};

/**
 * A database's objects as PostgreSQL would arrange them, worked out when they are first asked for.
 * An owner is not a namespace, so all that users have made is in the schema `public`.
 */
export class Model {
  readonly catalog: Catalog;
  readonly types: TypeList;
  readonly classes: readonly ClassEntry[];
  readonly attributes: readonly AttributeEntry[];
  readonly constraints: readonly ListedConstraint[];
  readonly routines: readonly Routine[];
  readonly roles: readonly string[];
  private readonly classesByOid: ReadonlyMap<number, ClassEntry>;

  /** @param own The relations of pg_catalog and information_schema. */
  constructor(
    readonly context: Context,
    own: readonly ClassEntry[],
  ) {
    const { catalog } = context;
    this.catalog = catalog;
    this.types = new TypeList(catalog);
    this.constraints = catalog.constraints.all().filter((each) => each.kind !== 'notNull');
    this.routines = catalog.routines.all().filter(({ modifiers }) => !modifiers.internal);
    this.classes = [
      ...catalog.relations.all().flatMap((relation) => this.relationClass(relation) ?? []),
      ...catalog.indexes.all().map((index) => this.indexClass(index)),
      ...own,
    ];
    this.classesByOid = new Map(this.classes.map((each) => [each.oid, each]));
    this.attributes = this.classes.flatMap((each) => this.attributesOf(each));
    for (const { parameters, results } of this.routines) {
      for (const { type } of [...parameters, ...results]) this.types.use(type);
    }
    const owned = [...this.classes, ...this.routines, ...catalog.types.all()];
    this.roles = [...new Set([SYSTEM_OWNER, context.user, ...owned.map(({ owner }) => owner)])];
  }

  findClass(oid: number): ClassEntry | undefined {
    return this.classesByOid.get(oid);
  }

  tableOf({ tableId }: { readonly tableId: number }): ClassEntry {
    return this.findClass(oidOf('relation', { id: tableId }))!;
  }

  roleOid(name: string): number {
    return name === SYSTEM_OWNER ? SYSTEM_ROLE : oidOf('role', { id: this.roles.indexOf(name) });
  }

  schemaOf(object: { readonly id: number }, isBuiltin = false): number {
    if (isBuiltin) return Schema.catalog;
    return isTemporary(object) ? Schema.temporary : Schema.public;
  }

  /** The primary key or unique constraint that an index upholds. */
  keyOf(index: Index): ListedConstraint | undefined {
    return this.constraints.find(
      (each) => (each.kind === 'primary' || each.kind === 'unique') && each.indexId === index.id,
    );
  }

  private relationClass(relation: Relation): ClassEntry | undefined {
    const { name, owner } = relation;
    const columns = relation.kind === 'synonym' ? this.columnsBehind(relation) : relation.columns;
    if (!columns) return undefined;
    const kind = CLASS_KINDS[relation.kind];
    const schema = this.schemaOf(relation, relation.kind === 'system');
    const oid = oidOf('relation', relation);
    return { oid, name, schema, owner, kind, columns, relation };
  }

  /** Only for a synonym through which this user can read rows. */
  private columnsBehind(synonym: Synonym): Column[] | undefined {
    const isHidden = synonym.private && synonym.owner !== this.context.user;
    if (isHidden || typeof synonym.target !== 'number') return undefined;
    const target = this.catalog.relations.find(synonym.target);
    if (!target || target.kind === 'sequence') return undefined;
    return target.columns.map(({ name, type }) => ({ name, type }));
  }

  private indexClass(index: Index): ClassEntry {
    const { catalog } = this;
    const table = catalog.relations.get(index.tableId);
    const columns = index.keys.map(({ columns, routineId }): Column => {
      const { name, type } = table.columns[columns[0]!]!;
      if (routineId === undefined) return { name, type };
      const routine = catalog.routines.find(routineId);
      return { name: routine?.name ?? name, type: routine?.results[0]?.type ?? STRING };
    });
    // The name that Informix makes up starts with a blank. PostgreSQL uses the constraint's.
    const served = this.constraints.find((each) => 'indexId' in each && each.indexId === index.id);
    const name = index.implicit && served ? served.name : index.name;
    const schema = this.schemaOf(index);
    return {
      oid: oidOf('index', index),
      name,
      schema,
      owner: index.owner,
      kind: 'i',
      columns,
      index,
    };
  }

  private attributesOf(of: ClassEntry): AttributeEntry[] {
    const required = of.relation && this.catalog.requiredColumns(of.relation);
    return of.columns.map((column, at) => ({
      ...column,
      of,
      number: at + 1,
      notNull: required?.has(at) ?? false,
      use: this.types.use(column.type),
    }));
  }
}
