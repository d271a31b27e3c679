// btree and rtree against full scans, under seeded random changes.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, before, beforeEach, test } from 'node:test';
import { Random } from '../../src/cli/verifier/random.ts';
import { rowsOf, startServer } from '../support/server.ts';

const root = join(import.meta.dirname, '../..');
const modules = ['tests/sql/btree', 'tests/sql/rtree', 'examples/boxes'].map((dir) =>
  join(root, dir),
);
const ROUNDS = 8;

let server: Awaited<ReturnType<typeof startServer>>;
let client: Awaited<ReturnType<typeof server.connect>>;

before(async () => {
  server = await startServer({ modules });
  client = await server.connect();
  for (const dir of modules) await client.query(fs.readFileSync(join(dir, 'register.sql'), 'utf8'));
});
after(() => server.stop());

// A connection for each test, so that one that fails leaves no transaction open for the next.
beforeEach(async () => {
  await client.end();
  client = await server.connect();
  await client.query('DROP TABLE IF EXISTS t');
});

interface Subject {
  /** The columns of table t, after its id. */
  columns: string;
  index: string;
  rows: number;
  /** SQL for the value of each column. */
  values(random: Random): string[];
  /** One that the index can search for. */
  condition(random: Random): string;
  /** Expressions that the index can give its rows in the order of. */
  order?(random: Random): string[];
}

const orNull = (random: Random, value: string) => (random.below(30) === 0 ? 'NULL' : value);

async function exercise(subject: Subject): Promise<void> {
  const random = new Random(20240501);
  const names = subject.columns.split(', ').map((column) => column.split(' ')[0]);
  const run = (sql: string) => rowsOf(client, sql);
  let lastId = 0;

  async function insert(count: number) {
    const rows = Array.from({ length: count }, () => `(${[++lastId, ...subject.values(random)]})`);
    await run(`INSERT INTO t VALUES ${rows}`);
  }

  function condition(): string {
    const [a, b] = [subject.condition(random), subject.condition(random)];
    return random.pick([a, a, a, `${a} AND ${b}`, `(${a} OR ${b})`, `NOT (${a})`]);
  }

  /** Changes the rows that a scan of the index is finding, and must meet each of them once. */
  async function changeFound(statement: string) {
    const where = `${subject.condition(random)} AND MOD(id, 4) = ${random.below(4)}`;
    const [[expected]] = await run(`SELECT {+FULL(t)} COUNT(*) FROM t WHERE ${where}`);
    const { rowCount } = await client.query(`${statement} WHERE ${where}`);
    assert.equal(rowCount, Number(expected), `${statement} WHERE ${where}`);
  }

  async function compare() {
    const both = async (query: string) => {
      const [indexed, full] = [`SELECT {+INDEX(t i)} ${query}`, `SELECT {+FULL(t)} ${query}`];
      assert.deepEqual(await run(indexed), await run(full), query);
    };
    await both(`id FROM t WHERE ${condition()} ORDER BY id`);
    const order = subject.order?.(random);
    if (!order) return;
    const shown = order.map((item) => item.replace(/ DESC$/, ''));
    const where = random.below(2) ? `WHERE ${condition()}` : '';
    const query = `FIRST 40 ${shown} FROM t ${where} ORDER BY ${order}`;
    assert.doesNotMatch(String(await run(`EXPLAIN SELECT {+INDEX(t i)} ${query}`)), /Sort/);
    await both(query);
  }

  async function shape() {
    await run('CHECK INDEX i');
    await run('UPDATE STATISTICS FOR TABLE t');
    const [[levels, leaves]] = await run(
      "SELECT levels, leaves FROM sysindices WHERE idxname = 'i'",
    );
    return { levels: Number(levels), leaves: Number(leaves) };
  }

  await run(`CREATE TABLE t (id INTEGER, ${subject.columns})`);
  await insert(subject.rows);
  await run(`CREATE INDEX i ON t ${subject.index}`);
  assert.ok((await shape()).levels >= 2 + Number(subject.rows >= 1000));

  for (let round = 0; round < ROUNDS; round++) {
    await run('BEGIN WORK');
    await insert(subject.rows / 25);
    await run('SAVEPOINT s');
    await changeFound('DELETE {+INDEX(t i)} FROM t');
    await compare();
    if (random.below(2)) await run('ROLLBACK TO SAVEPOINT s');
    const assignments = subject.values(random).map((value, at) => `${names[at]} = ${value}`);
    await changeFound(`UPDATE {+INDEX(t i)} t SET ${assignments}`);
    await run(random.below(3) ? 'COMMIT WORK' : 'ROLLBACK WORK');
    await compare();
  }
  await shape();

  // Pages are given back as the tree empties, and it can grow again.
  await run('DELETE {+INDEX(t i)} FROM t WHERE id > 3');
  assert.ok((await shape()).leaves <= 3);
  await run('DELETE FROM t');
  assert.deepEqual(await shape(), { levels: 1, leaves: 0 });
  await insert(100);
  await compare();
}

const OPERATORS = ['<', '<=', '=', '>=', '>'];
const ABS_STRATEGIES = ['abs_lt', 'abs_le', 'abs_eq', 'abs_ge', 'abs_gt'];

const version = (random: Random) => `'${random.below(30)}.${random.below(30)}'`;
const signed = (random: Random) => `${random.below(21) - 10}`;

function compared(random: Random, column: string, value: string): string {
  const operator = random.pick(OPERATORS);
  const forms = [`${column} ${operator} ${value}`, `${value} ${operator} ${column}`];
  return random.pick([...forms, ...forms, `${column} IS NULL`]);
}

function called(random: Random, names: string[], column: string, value: string): string {
  return `${random.pick(names)}(${random.below(2) ? [column, value] : [value, column]})`;
}

test('btree on an opaque type', () =>
  exercise({
    columns: 'v version',
    index: '(v)',
    rows: 4000,
    values: (random) => [orNull(random, version(random))],
    condition: (random) => compared(random, 'v', version(random)),
    order: (random) => [random.pick(['v', 'v DESC'])],
  }));

test('btree on keys so long that a node holds only a few', () =>
  exercise({
    columns: 'v version',
    index: '(v DESC)',
    rows: 200,
    values: (random) => [`'${random.below(30)}.${'0'.repeat(random.below(2000))}1'`],
    condition: (random) => compared(random, 'v', version(random)),
  }));

test("btree on a user's class, a built-in order and an opaque type together", () =>
  exercise({
    columns: 'a INTEGER, b INTEGER, v version',
    index: '(a abs_ops DESC, b, v DESC)',
    rows: 4000,
    values: (random) =>
      [signed(random), signed(random), version(random)].map((v) => orNull(random, v)),
    condition: (random) =>
      random.pick([
        called(random, ABS_STRATEGIES, 'a', signed(random)),
        `abs_eq(a, ${signed(random)}) AND ${compared(random, 'b', signed(random))}`,
        `abs_eq(a, 3) AND b IN (1, ${signed(random)}) AND ${compared(random, 'v', version(random))}`,
      ]),
  }));

test('btree on built-in types', () =>
  exercise({
    columns: 'a INTEGER, b INTEGER',
    index: '(a DESC, b)',
    rows: 900,
    values: (random) => [orNull(random, signed(random)), orNull(random, signed(random))],
    condition: (random) =>
      `${compared(random, 'a', signed(random))} AND ${compared(random, 'b', signed(random))}`,
    order: (random) =>
      random.pick([
        ['a DESC', 'b'],
        ['a', 'b DESC'],
      ]),
  }));

function corners(random: Pick<Random, 'below'>, axes: number, longestSide: number): string {
  const lows = Array.from({ length: axes }, () => random.below(200));
  return `'${[...lows, ...lows.map((low) => low + random.below(longestSide))].join(' ')}'`;
}

const BOX = { type: 'box', strategies: ['overlap', 'equal', 'contains', 'within'] };
const SHAPE = { type: 'shape', strategies: ['meets', 'same', 'holds', 'lies_in'] };

function rtreeOn(
  { type, strategies }: typeof BOX,
  index: string,
  {
    rows,
    axes = [2],
    distance = '',
    empties = false,
  }: { rows: number; axes?: number[]; distance?: string; empties?: boolean },
): Subject {
  // One value is frequent, so that equality finds something.
  const value = (random: Random, longestSide: number) => {
    if (empties && random.below(20) === 0) return "'empty'";
    return corners(
      random.below(10) === 0 ? { below: () => 7 } : random,
      random.pick(axes),
      longestSide,
    );
  };
  return {
    columns: `s ${type}`,
    index,
    rows,
    values: (random) => [orNull(random, value(random, 20))],
    condition: (random) => called(random, strategies, 's', value(random, random.pick([3, 90]))),
    order: distance ? (random) => [`${distance}(s, ${value(random, 2)})`] : undefined,
  };
}

test('rtree with the default class', () =>
  exercise(rtreeOn(BOX, '(s) USING rtree', { rows: 1000 })));

test('rtree with support functions that fill a parameter', () =>
  exercise(rtreeOn(SHAPE, '(s generic_ops) USING rtree', { rows: 200, distance: 'straight' })));

test('rtree of boxes, built an entry at a time', () =>
  exercise(
    rtreeOn(BOX, "(s box_ops) USING rtree (bottom_up_build = 'no')", {
      rows: 4500,
      distance: 'distance',
    }),
  ));

test('rtree of boxes in three and four dimensions, packed in little memory', () =>
  exercise(
    rtreeOn(SHAPE, "(s boxed_ops) USING rtree (sort_memory = '8', fillfactor = '40')", {
      rows: 2500,
      axes: [3, 4],
      distance: 'straight',
      empties: true,
    }),
  ));

test("rtree with a class's own bound on distances", () =>
  exercise(rtreeOn(SHAPE, '(s gap_ops) USING rtree', { rows: 500, distance: 'longest_gap' })));
