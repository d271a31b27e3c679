/** Random pieces of SQL, each beside a plain JavaScript computation of what it means. */
import fc from 'fast-check';

export type Cell = number | null;
/** A row of a join, by qualified column name. A padded column is absent. */
export type Tuple = Record<string, Cell | undefined>;
export type Tables = Record<string, Tuple[]>;

export interface Condition {
  readonly sql: string;
  /** Whether it is true, as opposed to false or unknown. */
  holds(row: Tuple, tables: Tables): boolean;
}

export interface Source {
  readonly sql: string;
  readonly columns: readonly string[];
  rows(tables: Tables): Tuple[];
}

const cell = fc.option(fc.integer({ min: 0, max: 4 }), { freq: 5 });

export function rowsFor(name: string, maxLength: number): fc.Arbitrary<Tuple[]> {
  return fc
    .array(fc.tuple(cell, cell), { maxLength, size: 'max' })
    .map((pairs) =>
      pairs.map(([x, y], id) => ({ [`${name}.id`]: id, [`${name}.x`]: x, [`${name}.y`]: y })),
    );
}

const isPresent = (value?: Cell) => typeof value === 'number';
export const equal = (a?: Cell, b?: Cell) => isPresent(a) && a === b;
const less = (a?: Cell, b?: Cell) => isPresent(a) && isPresent(b) && a < b;

/** A condition on one column of each list. Subqueries read the table d. */
export function conditionOn(left: readonly string[], right = left): fc.Arbitrary<Condition> {
  const simple = fc
    .tuple(fc.constantFrom(...left), fc.constantFrom(...right), fc.nat(4))
    .chain(([p, q, n]) =>
      fc.constantFrom<Condition>(
        { sql: `${p} = ${q}`, holds: (row) => equal(row[p], row[q]) },
        { sql: `${q} = ${p}`, holds: (row) => equal(row[p], row[q]) },
        { sql: `${p} < ${q}`, holds: (row) => less(row[p], row[q]) },
        { sql: `NOT ${q} >= ${n}`, holds: (row) => less(row[q], n) },
        { sql: `${q} IS NULL`, holds: (row) => !isPresent(row[q]) },
        { sql: `${p} IS NOT NULL`, holds: (row) => isPresent(row[p]) },
        { sql: `NVL(${q}, 0) = ${p}`, holds: (row) => equal(row[q] ?? 0, row[p]) },
        {
          sql: `EXISTS (SELECT 1 FROM d WHERE d.x = ${p} AND d.y < ${q})`,
          holds: (row, { d }) => d.some((e) => equal(e['d.x'], row[p]) && less(e['d.y'], row[q])),
        },
        {
          sql: `${p} NOT IN (SELECT y FROM d WHERE d.x = ${q})`,
          holds: (row, { d }) =>
            d
              .filter((e) => equal(e['d.x'], row[q]))
              .every((e) => less(e['d.y'], row[p]) || less(row[p], e['d.y'])),
        },
      ),
    );
  const compound = fc
    .tuple(simple, fc.constantFrom('AND', 'OR'), simple)
    .map(([a, joiner, b]): Condition => ({
      sql: `(${a.sql} ${joiner} ${b.sql})`,
      holds: (...args) => [a, b][joiner === 'AND' ? 'every' : 'some']((c) => c.holds(...args)),
    }));
  return fc.oneof(simple, simple, compound);
}

/** A table, by name or through a subquery that gives the same rows. */
function table(name: string): fc.Arbitrary<Source> {
  const spellings = fc.constantFrom(
    name,
    name,
    `(SELECT * FROM ${name} WHERE id >= 0) ${name}`,
    `(SELECT id, x, MAX(y) y FROM ${name} GROUP BY id, x) ${name}`,
    `(SELECT * FROM ${name} WHERE id < 3 UNION SELECT * FROM ${name} WHERE id > 1) ${name}`,
  );
  const columns = [`${name}.x`, `${name}.y`];
  return spellings.map((sql) => ({ sql, columns, rows: (tables) => tables[name] }));
}

/** Any tree of joins over the named tables. */
export function joinOf(names: readonly string[]): fc.Arbitrary<Source> {
  if (names.length === 1) return table(names[0]);
  return fc
    .integer({ min: 1, max: names.length - 1 })
    .chain((cut) => fc.tuple(joinOf(names.slice(0, cut)), joinOf(names.slice(cut))))
    .chain(([left, right]) =>
      fc
        .tuple(
          fc.constantFrom('INNER', 'INNER', 'LEFT', 'RIGHT', 'FULL'),
          conditionOn(left.columns, right.columns),
        )
        .map(([type, on]) => ({
          sql: `(${left.sql} ${type} JOIN ${right.sql} ON ${on.sql})`,
          columns: [...left.columns, ...right.columns],
          rows: (tables) =>
            joined(type, left.rows(tables), right.rows(tables), (row) => on.holds(row, tables)),
        })),
    );
}

export function joined(
  type: string,
  left: Tuple[],
  right: Tuple[],
  on: (row: Tuple) => boolean,
): Tuple[] {
  const matches = left.flatMap((l) => right.map((r) => ({ ...l, ...r }))).filter(on);
  const loneLeft = left.filter((l) => !right.some((r) => on({ ...l, ...r })));
  const loneRight = right.filter((r) => !left.some((l) => on({ ...l, ...r })));
  return [
    ...matches,
    ...(type === 'LEFT' || type === 'FULL' ? loneLeft : []),
    ...(type === 'RIGHT' || type === 'FULL' ? loneRight : []),
  ];
}

export const AGGREGATES: Record<string, (values: number[]) => Cell> = {
  COUNT: (values) => values.length,
  SUM: (values) => (values.length > 0 ? values.reduce((a, b) => a + b) : null),
  MIN: (values) => (values.length > 0 ? Math.min(...values) : null),
  MAX: (values) => (values.length > 0 ? Math.max(...values) : null),
};

export function presentValues(rows: readonly Tuple[], column: string): number[] {
  return rows.map((row) => row[column]).filter(isPresent);
}
