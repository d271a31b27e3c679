/** UNLOAD DATABASE: every object and row, from one snapshot, in an order that can be run again. */
import type { Catalog } from '../../catalog/catalog.ts';
import type { ObjectSet } from '../../catalog/object-set.ts';
import { isTemporary, type CatalogObject, type Relation } from '../../catalog/objects.ts';
import type { Table } from '../../catalog/objects.ts';
import { packageOf } from '../../catalog/package-ids.ts';
import type { UnloadDatabase } from '../../parser/ast/files.ts';
import type { Binder } from '../bind/binder.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import { Dump } from './dump.ts';
import { closingScript, restoringRows, restoringStorage } from './extension-state.ts';
import { objectGrantStatements, userStatements } from './privileges.ts';
import { routineNeeds, routineStatements, triggerStatement } from './routines.ts';
import { owned, spell } from './spelling.ts';
import { constraintStatements, indexStatements, sequencePosition } from './tables.ts';
import { sequenceStatement, storageAlterations, tableStatement } from './tables.ts';
import { aggregateStatement, castStatements, methodStatement } from './types.ts';
import { opclassStatements, typeStatements } from './types.ts';
import { synonymStatement, viewStatements } from './views.ts';

export function compileUnloadDatabase(
  { folder }: UnloadDatabase,
  binder: Binder,
): CompiledStatement {
  return { command: 'UNLOAD', run: () => new DatabaseExport(binder.context, folder).write() };
}

class DatabaseExport {
  private readonly catalog: Catalog;
  private readonly dump: Dump;
  /** What CREATE EXTENSION makes, each as its set's tag and its id. */
  private readonly members: Set<string>;

  constructor(
    private readonly context: Context,
    folder: string,
  ) {
    this.catalog = context.catalog;
    this.dump = new Dump(context, folder);
    const members = this.catalog.extensions.all().flatMap(({ members }) => members);
    this.members = new Set(members.map(({ set, id }) => `${set} ${id}`));
  }

  /** Returns the number of rows. */
  write(): number {
    const { context, catalog, dump } = this;
    const extensions = catalog.extensions.all();
    dump.add(extensions.map(({ name }) => `create extension if not exists ${spell(name)}`));
    dump.add(userStatements(catalog));
    this.definitions();
    this.sequences();

    // Values may need these rows, such as calendars, and loading the values may change them.
    const own = this.own(catalog.relations);
    const extensionTables = catalog.relations
      .all()
      .filter((each) => each.kind === 'table')
      .filter(
        (table) => !isTemporary(table) && !own.includes(table) && !table.using && !table.external,
      );
    const extensionRows = restoringRows(context, dump, extensionTables);
    dump.add([...restoringStorage(context, dump), ...extensionRows]);
    const tables = own.filter((each) => each.kind === 'table');
    for (const table of tables) this.table(table);
    dump.add(extensionRows);

    this.routines('tables');
    this.viewsAndSynonyms(own);
    this.routines('views');
    this.rules(tables);
    dump.add(objectGrantStatements(catalog));
    for (const extension of extensions) dump.add(closingScript(context, extension));
    dump.add(tables.filter(({ statistics }) => statistics).map(statisticsStatement));
    dump.close();
    return dump.rowCount;
  }

  private definitions(): void {
    const { catalog, dump } = this;
    dump.add(this.own(catalog.types).flatMap((type) => typeStatements(catalog, type)));
    this.routines('types');
    dump.add(this.own(catalog.casts).flatMap(castStatements));
    dump.add(this.own(catalog.aggregates).map(aggregateStatement));
    dump.add(this.own(catalog.methods).map((method) => methodStatement(catalog, method)));
    dump.add(this.own(catalog.opclasses).flatMap((opclass) => opclassStatements(catalog, opclass)));
  }

  private routines(needs: ReturnType<typeof routineNeeds>): void {
    const { catalog } = this;
    const ready = this.own(catalog.routines).filter(
      (each) => routineNeeds(catalog, each) === needs,
    );
    this.dump.add(ready.flatMap(routineStatements));
  }

  private sequences(): void {
    const { catalog, dump } = this;
    const own = this.own(catalog.relations);
    for (const sequence of catalog.relations.all()) {
      if (sequence.kind !== 'sequence') continue;
      if (own.includes(sequence)) dump.add([sequenceStatement(sequence)]);
      dump.add(sequencePosition(catalog, sequence));
    }
  }

  private table(table: Table): void {
    const creation = tableStatement(this.catalog, table);
    if (this.holdsItsRows(table)) this.dump.addWithRows(creation, table);
    else this.dump.add([creation]);
    this.dump.add(storageAlterations(table));
  }

  /** A package's method only shows rows that are in other tables, and a read-only one takes none. */
  private holdsItsRows({ external, using }: Table): boolean {
    if (!using) return !external;
    const method = this.catalog.methods.get(using.methodId);
    return packageOf(method.id) === undefined && method.flags.includes('am_readwrite');
  }

  private viewsAndSynonyms(own: readonly Relation[]): void {
    const { catalog, dump } = this;
    for (const relation of own) {
      const exists = ({ kind, id }: Relation): boolean =>
        (kind !== 'view' && kind !== 'synonym') || id < relation.id;
      if (relation.kind === 'view') dump.add(viewStatements(catalog, relation, exists));
      if (relation.kind === 'synonym') dump.add([synonymStatement(catalog, relation)]);
    }
  }

  /** After the rows, which is faster, and keeps triggers from firing for them. */
  private rules(tables: readonly Table[]): void {
    const { catalog, dump } = this;
    // What is on an extension's table may be the extension's work or a user's.
    const mayExist = ({ tableId }: { tableId: number }): boolean =>
      this.members.has(`${catalog.relations.tag} ${tableId}`);
    dump.add(
      this.own(catalog.indexes).flatMap((index) =>
        indexStatements(catalog, index, mayExist(index)),
      ),
    );
    const constraints = tables.flatMap((table) => catalog.constraintsOf(table));
    for (const foreign of [false, true]) {
      const chosen = constraints.filter(({ kind }) => (kind === 'foreign') === foreign);
      dump.add(chosen.flatMap((constraint) => constraintStatements(catalog, constraint)));
    }
    dump.add(
      this.own(catalog.triggers).map((trigger) =>
        triggerStatement(catalog, trigger, mayExist(trigger)),
      ),
    );
  }

  /** The objects that users have created themselves, and that outlast the session. */
  private own<T extends CatalogObject>(set: ObjectSet<T>): T[] {
    return set
      .all()
      .filter(
        (each) => !set.isBuiltin(each) && !isTemporary(each) && packageOf(each.id) === undefined,
      )
      .filter(({ id }) => !this.members.has(`${set.tag} ${id}`));
  }
}

function statisticsStatement(table: Table): string {
  const level = Object.keys(table.statistics!.columns).length > 0 ? 'medium' : 'low';
  return `update statistics ${level} for table ${owned(table)}`;
}
