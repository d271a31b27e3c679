/**
 * The statements that make views and synonyms.
 *
 * A view keeps the text that it was created with, and its tables may have changed since. So a table
 * or column that has been renamed takes its old name again while the view is created.
 */
import type { Catalog } from '../../catalog/catalog.ts';
import type { Relation, Synonym, View, ViewSource } from '../../catalog/objects.ts';
import { list, owned, ownerPrefix, spell, words } from './spelling.ts';

export function synonymStatement({ relations }: Catalog, synonym: Synonym): string {
  const { target } = synonym;
  const named =
    typeof target === 'number'
      ? owned(relations.get(target))
      : `${target.database.split('@').map(spell).join('@')}:${target.owner ? ownerPrefix(target.owner) : ''}${spell(target.name)}`;
  return words('create', synonym.private && 'private', `synonym ${owned(synonym)} for ${named}`);
}

interface Renaming {
  readonly there: string;
  readonly back: string;
}

/** @param exists Whether the script has made a relation by now. */
export function viewStatements(
  catalog: Catalog,
  view: View,
  exists: (relation: Relation) => boolean,
): string[] {
  const renamings: Renaming[] = [];
  const bridges: string[] = [];
  for (const source of new Map(view.sources.map((each) => [each.name, each])).values()) {
    const now = catalog.relations.find(source.id);
    if (!now) continue;
    if (hasGainedColumnsInSight(view, source, now)) bridges.push(bridge(source, now));
    else
      renamings.push(
        ...columnRenamings(source, now),
        ...tableRenamings(catalog, source, now, exists),
      );
  }
  const query =
    bridges.length > 0 ? `with ${bridges.join(', ')} select * from (${view.query})` : view.query;
  const creation = words(
    `create view ${owned(view)} ${list(view.columns.map(({ name }) => name))} as\n  ${query}`,
    view.checkOption && 'with check option',
  );
  return [
    ...renamings.map(({ there }) => there),
    creation,
    ...renamings.map(({ back }) => back).reverse(),
  ];
}

/** Whether a column that was added later would change what the query means. */
function hasGainedColumnsInSight({ query }: View, source: ViewSource, now: Relation): boolean {
  const added = now.columns.filter(
    (_, at) => !source.columns.some(({ position }) => position === at),
  );
  if (added.length === 0) return false;
  const mentioned = new Set(query.toLowerCase().match(/[\p{L}\w$]+/gu));
  return (
    /(select|distinct|unique|[.,])\s*\*/i.test(query) ||
    added.some(({ name }) => mentioned.has(name))
  );
}

/** A WITH table that shows a table as the query knows it. */
function bridge(source: ViewSource, now: Relation): string {
  const current = source.columns.map(({ position }) => spell(now.columns[position]!.name));
  const known = list(source.columns.map(({ name }) => name));
  return `${spell(source.name)} ${known} as (select ${current.join(', ')} from ${owned(now)})`;
}

/** By way of spare names, as two columns may have changed places. */
function columnRenamings(source: ViewSource, now: Relation): Renaming[] {
  const renaming = (from: string, to: string): Renaming => ({
    there: `rename column ${owned(now)}.${spell(from)} to ${spell(to)}`,
    back: `rename column ${owned(now)}.${spell(to)} to ${spell(from)}`,
  });
  const moved = source.columns.filter(({ name, position }) => now.columns[position]!.name !== name);
  return [
    ...moved.map(({ position }) => renaming(now.columns[position]!.name, `renaming_${position}`)),
    ...moved.map(({ name, position }) => renaming(`renaming_${position}`, name)),
  ];
}

function tableRenamings(
  { relations }: Catalog,
  source: ViewSource,
  now: Relation,
  exists: (relation: Relation) => boolean,
): Renaming[] {
  const holder = relations.named(source.name);
  const isInTheWay = holder !== undefined && exists(holder);
  if (holder === now || (isInTheWay && holder.kind === 'synonym' && holder.target === now.id))
    return [];
  const renaming = (from: string, to: string): Renaming => ({
    there: `rename table ${spell(from)} to ${spell(to)}`,
    back: `rename table ${spell(to)} to ${spell(from)}`,
  });
  const aside = isInTheWay ? [renaming(holder.name, `renaming_${holder.id}`)] : [];
  return [...aside, renaming(now.name, source.name)];
}
