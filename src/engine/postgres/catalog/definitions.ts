/** Objects as the statements that would make them, for the pg_get_... functions. */
import type { Index, Routine, Trigger } from '../../../catalog/objects.ts';
import { typeName } from '../../../types/type-names.ts';
import { referencedBy } from './classes.ts';
import type { ClassEntry, ListedConstraint, Model } from './model.ts';
import { oidOf } from './oids.ts';

export function quotedName(name: string): string {
  return /^[a-z_][a-z0-9_$]*$/.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

function columnNames(table: ClassEntry, positions: readonly number[]): string {
  return positions.map((at) => quotedName(table.columns[at]!.name)).join(', ');
}

/** Each key part, without its direction and class. */
export function indexKeys(index: Index, model: Model): string[] {
  const { columns } = model.findClass(oidOf('index', index))!;
  return index.keys.map((key, at) => {
    const names = columnNames(model.tableOf(index), key.columns);
    if (key.routineId === undefined) return names;
    const strings = (key.strings ?? []).map((text) => `'${text.replaceAll("'", "''")}'`);
    return `${columns[at]!.name}(${[names, ...strings].join(', ')})`;
  });
}

/** In PostgreSQL's order of clauses, as psql shows what follows USING. */
export function indexDefinition(index: Index, model: Model): string {
  const { catalog } = model;
  const method = catalog.methods.get(index.methodId);
  const keys = indexKeys(index, model).map((text, at) => {
    const { opclassId, descending } = index.keys[at]!;
    const isDefault = opclassId === method.defaultOpclassId;
    const opclass = isDefault ? '' : ` ${catalog.opclasses.get(opclassId).name}`;
    return `${text}${opclass}${descending ? ' DESC' : ''}`;
  });
  const name = quotedName(model.findClass(oidOf('index', index))!.name);
  const parameters = index.parameters ? ` WITH (${index.parameters})` : '';
  return (
    `CREATE ${index.unique ? 'UNIQUE ' : ''}INDEX ${name} ON ${quotedName(model.tableOf(index).name)} ` +
    `USING ${method.name} (${keys.join(', ')})${parameters}`
  );
}

export function constraintDefinition(constraint: ListedConstraint, model: Model): string {
  const columns = columnNames(model.tableOf(constraint), constraint.columns);
  switch (constraint.kind) {
    case 'primary':
      return `PRIMARY KEY (${columns})`;
    case 'unique':
      return `UNIQUE (${columns})`;
    case 'check':
      return `CHECK (${constraint.condition})`;
    case 'foreign': {
      const parent = referencedBy(constraint, model)!;
      const key = `${quotedName(parent.table.name)}(${columnNames(parent.table, parent.columns)})`;
      const action = constraint.cascade ? ' ON DELETE CASCADE' : '';
      return `FOREIGN KEY (${columns}) REFERENCES ${key}${action}`;
    }
  }
}

export function triggerDefinition(trigger: Trigger, model: Model): string {
  const table = model.tableOf(trigger);
  const { oldName, newName, columns } = trigger;
  const parts = [
    `CREATE TRIGGER ${quotedName(trigger.name)}`,
    table.kind === 'v' && 'INSTEAD OF',
    trigger.event.toUpperCase(),
    columns && `OF ${columnNames(table, columns)}`,
    `ON ${quotedName(table.name)}`,
    (oldName ?? newName) && 'REFERENCING',
    oldName && `OLD AS ${oldName}`,
    newName && `NEW AS ${newName}`,
    trigger.actions,
  ];
  return parts.filter(Boolean).join(' ');
}

export function routineArguments({ parameters }: Routine): string {
  const written = parameters.map(({ mode, name, type, default: value }) => [
    mode !== 'in' && mode.toUpperCase(),
    name,
    typeName(type).toLowerCase(),
    value !== undefined && `DEFAULT ${value}`,
  ]);
  return written.map((parts) => parts.filter(Boolean).join(' ')).join(', ');
}

export function routineResult({ results, modifiers }: Routine): string | undefined {
  if (results.length === 0) return undefined;
  const types = results.map(({ type }) => typeName(type).toLowerCase()).join(', ');
  return modifiers.iterator ? `SETOF ${types}` : types;
}
