/** Chooses between reading a whole table and using one of its indexes. */
import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import {
  INDEX_ROW_COST,
  INDEX_START_COST,
  PAGE_COST,
  ROW_COST,
} from '../../access-methods/cost-units.ts';
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import { OpenIndex } from '../../access-methods/open-index.ts';
import { keyScalars } from '../bind/index-keys.ts';
import type { AccessHint, RelationOf, SortKey } from '../bind/relation.ts';
import { logic, sameScalar, type Attribute, type Scalar } from '../bind/scalar.ts';
import { planningQualification } from '../execute/qualifications.ts';
import { indexBindings } from '../routines/index-bindings.ts';
import { matchIndex, type IndexCondition } from './index-conditions.ts';
import { cheapest, sorted, type Plan, type Request } from './plan.ts';
import type { Planner } from './planner.ts';

type Source = RelationOf<'table'>;

/** What is expected of any path. */
interface Access {
  readonly planner: Planner;
  readonly source: Source;
  readonly request: Request;
  readonly columns: readonly Attribute[];
  readonly tableRows: number;
}

export function planTable(planner: Planner, source: Source, request: Request): Plan {
  const { table, hints } = source;
  const indexes = indexBindings(planner.binder.context, table);
  const tableRows = planner.currentSize(table);
  planner.plannedSizes.set(table, tableRows);
  learnColumns(planner, source, indexes, tableRows);

  const columns = source.columns.filter((each) => planner.isNeeded(each));
  const access = { planner, source, request, columns, tableRows };
  const isForced = hints.some(({ kind }) => kind === 'index' || kind === 'avoid_full');
  const allowed = indexes.filter(({ index }) => hints.every((hint) => allows(hint, index.name)));
  const paths = allowed.flatMap((index) => indexPath(access, index, isForced) ?? []);
  if (isForced && paths.length === 0) {
    planner.binder.warnings.push(
      `A hint was not followed: ${source.alias} has no index left to use.`,
    );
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
    const measured = table.statistics?.columns[attribute.name];
    estimator.learn(attribute, {
      tableRows,
      distinct: isUnique ? tableRows : measured?.distinct,
      nullFraction: measured && measured.nulls / Math.max(table.statistics.rowCount, 1),
    });
  });
}

function fullScan({ planner, source, request, columns, tableRows }: Access): Plan {
  const { pageCount } = planner.binder.context.catalog.heapOf(source.table);
  const cost = Math.max(pageCount, 1) * PAGE_COST + tableRows * ROW_COST;
  const scan: Plan = { kind: 'tableScan', source, columns, rows: tableRows, cost };
  return sorted(planner.filtered(scan, request.predicates), request);
}

function indexPath(access: Access, index: IndexBinding, isForced: boolean): Plan | undefined {
  const { planner, source, request, columns, tableRows } = access;
  const { binder, estimator } = planner;
  const keys = keyScalars(binder, index.index, source.columns);
  const { condition, served } = matchIndex(binder, index, keys, source.columns, request.predicates);
  const direction = request.order && scanDirection(index, keys, condition, request.order);
  if (!condition && !direction && !isForced) return undefined;

  const fraction = (predicates: readonly Scalar[]): number =>
    estimator.selectivity(logic('and', predicates), source.columns);
  const candidates = tableRows * fraction(served);
  const rows = tableRows * fraction(request.predicates);
  // The method's cost stands for the whole access, so that its author decides when it is used.
  const qualification = planningQualification(binder, index, condition);
  let cost =
    (qualification === 'never' ? 0 : OpenIndex.scanCost(index, qualification)) ??
    (INDEX_START_COST + candidates * INDEX_ROW_COST) * index.method.costFactor;
  const wanted = direction && request.limit && planner.rowsRead(request.limit);
  if (wanted !== undefined && wanted < rows) cost *= wanted / rows;

  const reverse = direction === 'backward';
  const scan: Plan = {
    kind: 'indexScan',
    source,
    index,
    condition,
    reverse,
    columns,
    rows: candidates,
    cost,
  };
  const plan = { ...planner.filtered(scan, request.predicates), rows, cost };
  return direction ? plan : sorted(plan, request);
}

/** How to read the index so that rows come in the wanted order, if that can be done. */
function scanDirection(
  index: IndexBinding,
  keys: readonly Scalar[],
  condition: IndexCondition | undefined,
  order: readonly SortKey[],
): 'forward' | 'backward' | undefined {
  if (!builtinMethod(index.method)?.ordered) return undefined;
  const reversals = new Set<boolean>();
  let part = 0;
  for (const { value, descending, nullsFirst } of order) {
    const isWanted = (): boolean => part < keys.length && sameScalar(keys[part]!, value);
    while (!isWanted() && isPinned(condition, part)) part++;
    if (!isWanted() || nullsFirst === descending) return undefined;
    reversals.add(descending !== index.keys[part++]!.descending);
  }
  if (reversals.size > 1) return undefined;
  return reversals.has(true) ? 'backward' : 'forward';
}

/** Whether all rows of the scan have one value in this key part. */
function isPinned(condition: IndexCondition | undefined, part: number): boolean {
  if (condition?.kind === 'and') return condition.children.some((child) => isPinned(child, part));
  return condition?.kind === 'leaf' && condition.keyPart === part && condition.pinsKey;
}
