/** Chooses between reading a whole table, using its indexes, and going straight to a rowid. */
import {
  INDEX_ROW_COST,
  INDEX_START_COST,
  PAGE_COST,
  ROW_COST,
} from '../../access-methods/cost-units.ts';
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import { OpenIndex } from '../../access-methods/open-index.ts';
import { tableSize } from '../../catalog/table-size.ts';
import { INTEGER } from '../../types/sql-type.ts';
import { keyPartOf, keyScalars } from '../bind/index-keys.ts';
import type { AccessHint, RelationOf } from '../bind/relation.ts';
import { conjunctsOf, localsSetBy, logic, type Attribute, type Scalar } from '../bind/scalar.ts';
import { planningQualification } from '../execute/qualifications.ts';
import { indexBindings } from '../routines/index-bindings.ts';
import { bindPrimaryMethod } from '../routines/method-bindings.ts';
import { rowsOf } from '../rows/table-rows.ts';
import { keepsOrder, narrowing } from './index-comparisons.ts';
import { joinConditions, matchIndex, type IndexMatch } from './index-conditions.ts';
import { scanOrder } from './index-order.ts';
import { IndexTarget } from './index-target.ts';
import { planMethodScan } from './method-access.ts';
import { nearestRequest } from './nearest.ts';
import { cheapest, sorted, type Estimate, type Plan, type Request } from './plan.ts';
import type { Planner } from './planner.ts';
import type { IndexProbe, Probe } from './scan-plans.ts';
import { isFixedDuringScan } from './search-target.ts';

type Source = RelationOf<'table'>;

/** What is expected of any path. */
interface Access {
  readonly planner: Planner;
  readonly source: Source;
  readonly request: Request;
  readonly columns: readonly Attribute[];
  readonly tableRows: number;
  /** The indexes that the hints leave. */
  readonly targets: readonly IndexTarget[];
  readonly mayUseRowid: boolean;
}

/** One way to find the candidates for a condition. */
interface Search extends Estimate {
  readonly probe: Probe;
}

export function planTable(planner: Planner, source: Source, request: Request): Plan {
  const { binder } = planner;
  const { table, hints } = source;
  const indexes = indexBindings(binder.context, table);
  const tableRows = planner.currentSize(table);
  planner.plannedSizes.set(table, tableRows);
  learnColumns(planner, source, indexes, tableRows);

  const columns = source.columns.filter((each) => planner.isNeeded(each));
  const targets = indexes
    .filter(({ index, obstacle }) => !obstacle && hints.every((hint) => allows(hint, index.name)))
    .map((index) => {
      const keys = keyScalars(binder, index.index, source.columns);
      return new IndexTarget(binder, index, keys, source.columns);
    });
  const mayUseRowid = hints.every(({ kind }) => kind !== 'full' && kind !== 'index');
  const access = { planner, source, request, columns, tableRows, targets, mayUseRowid };

  const nearest = nearestPath(access);
  if (nearest) return nearest;

  // No index can do better than one fetch, whatever its method or a hint says.
  const byRowid = hints.some(({ kind }) => kind === 'full')
    ? undefined
    : request.predicates.find((predicate) => rowidSearch(access, predicate));
  if (byRowid) {
    if (hints.some(({ kind }) => kind === 'index')) {
      binder.warnings.push(`A hint was not followed: ${source.alias} is read by its rowid.`);
    }
    return unionPath({ ...access, mayUseRowid: true }, byRowid)!;
  }

  const isForced = hints.some(({ kind }) => kind === 'index' || kind === 'avoid_full');
  const paths = [
    ...targets.flatMap((target) => indexPath(access, target, isForced) ?? []),
    ...request.predicates.flatMap((predicate) => unionPath(access, predicate) ?? []),
  ];
  if (isForced && paths.length === 0) {
    binder.warnings.push(`A hint was not followed: ${source.alias} has no index left to use.`);
  }
  if (!isForced || paths.length === 0) paths.push(fullScan(access));
  return cheapest(paths, ({ cost }) => cost);
}

function allows({ kind, indexes }: AccessHint, name: string): boolean {
  const isNamed = indexes.length === 0 || indexes.includes(name);
  return (
    kind === 'avoid_full' || (kind === 'index' && isNamed) || (kind === 'avoid_index' && !isNamed)
  );
}

function learnColumns(
  { estimator }: Planner,
  { table, columns }: Source,
  indexes: readonly IndexBinding[],
  tableRows: number,
): void {
  const uniqueKeys = indexes.flatMap(({ index }) =>
    index.unique && index.keys.length === 1 ? index.keys : [],
  );
  columns.forEach((attribute, at) => {
    const isRowid = at === table.columns.length;
    const isUnique =
      isRowid || uniqueKeys.some((key) => key.routineId === undefined && key.columns[0] === at);
    const { statistics } = table;
    const isMeasured = statistics && Object.hasOwn(statistics.columns, attribute.name);
    const measured = isMeasured ? statistics.columns[attribute.name] : undefined;
    estimator.learn(attribute, {
      tableId: table.id,
      position: at,
      tableRows,
      distinct: isUnique ? tableRows : measured?.distinct,
      nullFraction: measured && measured.nulls / Math.max(statistics!.rowCount, 1),
    });
  });
}

function fullScan({ planner, source, request, columns, tableRows }: Access): Plan {
  const { context } = planner.binder;
  const { table } = source;
  const { pageCount } = tableSize(context.catalog.databaseOf(table), table);
  const cost = Math.max(pageCount, 1) * PAGE_COST + tableRows * ROW_COST;
  const scan: Plan = { kind: 'tableScan', source, columns, rows: tableRows, cost };
  const binding = bindPrimaryMethod(context, table);
  const plan = binding
    ? planMethodScan(planner, binding, scan, request.predicates)
    : planner.filtered(scan, request.predicates);
  return sorted(plan, request);
}

function indexPath(access: Access, target: IndexTarget, isForced: boolean): Plan | undefined {
  const { planner, source, request, columns } = access;
  const match = matchIndex(target, request.predicates);
  const order = request.order && scanOrder(target, match.condition, request.order);
  if (!match.condition && !order && !isForced) return undefined;

  const search = indexSearch(access, target.index, match);
  const rows = rowsMeeting(access, request.predicates);
  const wanted = order && request.limit && planner.rowsRead(request.limit);
  const cost = wanted !== undefined && wanted < rows ? (search.cost * wanted) / rows : search.cost;
  const scan: Plan = {
    kind: 'indexScan',
    source,
    probes: [{ ...search.probe, order, keysOnly: isCovered(access, target.index) }],
    recheck: match.implied,
    columns: [...columns, ...localsSetBy(match.implied)],
    rows: search.rows,
    cost,
  };
  const others = request.predicates.filter((predicate) => !match.implied.includes(predicate));
  const plan = { ...planner.filtered(scan, others), rows, cost };
  return order ? plan : sorted(plan, request);
}

/** Whatever it costs, since no other path can serve such a condition. */
function nearestPath(access: Access): Plan | undefined {
  const request = nearestRequest(access.planner.binder.context, access.request);
  const target =
    request && access.targets.find((each) => scanOrder(each, undefined, request.order!));
  return target && sorted(indexPath({ ...access, request }, target, true)!, access.request);
}

/** The method's cost stands for the whole access, so that its author decides when it is used. */
function indexSearch(
  access: Access,
  index: IndexBinding,
  { condition, served }: IndexMatch,
): Search & { probe: IndexProbe } {
  const rows = rowsMeeting(access, served);
  const qualification = planningQualification(access.planner.binder, index.keys, condition);
  const cost =
    (qualification === 'never' ? 0 : OpenIndex.scanCost(index, qualification)) ??
    (INDEX_START_COST + rows * INDEX_ROW_COST) * index.method.costFactor;
  return { probe: { kind: 'index', index, condition }, rows, cost };
}

function rowsMeeting(
  { planner, source, tableRows }: Access,
  predicates: readonly Scalar[],
): number {
  return tableRows * planner.estimator.selectivity(logic('and', predicates), source.columns);
}

/** Whether the method returns keys, and they hold every column that the query reads. */
function isCovered({ source, columns }: Access, { method, index, table }: IndexBinding): boolean {
  const isAtHand = (position: number): boolean =>
    position === table.columns.length || keyPartOf(index, position) >= 0;
  return (
    method.flags.includes('am_keyscan') &&
    !source.isTarget &&
    columns.every((attribute) => isAtHand(source.columns.indexOf(attribute)))
  );
}

/** For what no one index serves: a rowid, or an OR whose arms each have their own way. */
function unionPath(access: Access, predicate: Scalar): Plan | undefined {
  const { planner, source, request, columns, targets } = access;
  const isOr = predicate.kind === 'or';
  if (isOr && targets.some((target) => matchIndex(target, [predicate]).condition)) return undefined;

  const searches: Search[] = [];
  for (const arm of isOr ? predicate.args : [predicate]) {
    const choices = searchesFor(access, conjunctsOf(arm), isOr ? targets : []);
    if (choices.length === 0) return undefined;
    searches.push(cheapest(choices, ({ cost }) => cost));
  }
  const total = (measure: keyof Estimate): number =>
    searches.reduce((sum, search) => sum + search[measure], 0);
  const cost = total('cost');
  const rows = Math.min(total('rows'), rowsMeeting(access, request.predicates));
  const probes = merged(searches.map(({ probe }) => probe));
  const scan: Plan = { kind: 'indexScan', source, probes, recheck: [], columns, rows, cost };
  return sorted({ ...planner.filtered(scan, request.predicates), rows, cost }, request);
}

function searchesFor(
  access: Access,
  predicates: readonly Scalar[],
  targets: readonly IndexTarget[],
): Search[] {
  return [
    ...(access.mayUseRowid ? predicates : []).flatMap((each) => rowidSearch(access, each) ?? []),
    ...targets.flatMap((target) => {
      const match = matchIndex(target, predicates);
      return match.condition ? indexSearch(access, target.index, match) : [];
    }),
  ];
}

function rowidSearch(access: Access, predicate: Scalar): Search | undefined {
  const { planner, source } = access;
  if (predicate.kind !== 'compare' || predicate.operator !== '=') return undefined;
  const isRowid = (side: Scalar): boolean =>
    side.kind === 'call' && side.style === 'cast'
      ? keepsOrder(side.args[0]!.type, side.type) && isRowid(side.args[0]!)
      : side.kind === 'column' && side.attribute === source.columns.at(-1);
  const value = predicate.args.find((side) => isFixedDuringScan(side, source.columns));
  if (!value || !predicate.args.some(isRowid)) return undefined;
  if (!rowsOf(planner.binder.context, source.table).canFetch) return undefined;
  const toRowid = narrowing(planner.binder.context, value.type, INTEGER);
  return { probe: { kind: 'rowid', predicate, value, toRowid }, rows: 1, cost: INDEX_ROW_COST };
}

/** Asks each index once, for all the arms that fell to it. */
function merged(probes: readonly Probe[]): Probe[] {
  const searches = probes.filter((probe) => probe.kind === 'index');
  const indexes = [...new Set(searches.map(({ index }) => index))];
  const byIndex = indexes.map((index): Probe => {
    const arms = searches.flatMap((each) => (each.index === index ? each.condition! : []));
    return { kind: 'index', index, condition: joinConditions('or', arms) };
  });
  return [...probes.filter(({ kind }) => kind === 'rowid'), ...byIndex];
}
