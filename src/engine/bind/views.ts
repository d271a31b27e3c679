/** The query of a view sees its tables as they were when it was created: see `ViewSource`. */
import type { View, ViewSource } from '../../catalog/objects.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import { parseQuery } from '../../parser/index.ts';
import type { Binder } from './binder.ts';
import { bindQuery } from './query.ts';
import type { Relation } from './relation.ts';
import { isolatedScope } from './scope.ts';
import { aliased } from './sources.ts';
import { STORED } from './stored-text.ts';

type SourceFinder = (name: ObjectName) => ViewSource | undefined;

/** Set while a binder is within the query of a view. */
const finders = new WeakMap<Binder, SourceFinder | undefined>();

export function bindView(binder: Binder, view: View): Relation {
  const relation = bindViewQuery(binder, view.query, ({ name, owner }) =>
    view.sources.find((source) => source.name === name && source.owner === owner),
  );
  const columns = view.columns.map(({ name }) => name);
  return aliased(binder, relation, { name: view.name, columns }).relation;
}

export function bindViewQuery(binder: Binder, text: string, find: SourceFinder): Relation {
  const enclosing = finders.get(binder);
  finders.set(binder, find);
  try {
    return bindQuery(isolatedScope(binder), parseQuery(text, STORED));
  } finally {
    finders.set(binder, enclosing);
  }
}

/** `undefined` outside a view. */
export function viewSource(binder: Binder, name: ObjectName): ViewSource | undefined {
  return finders.get(binder)?.(name);
}
