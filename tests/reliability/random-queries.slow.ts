/**
 * Random tables, changes and conditions. Every plan must answer as an interpreted full scan does, and
 * p, NOT p and p IS NULL must divide the rows among them. SEEDS=500 tries more.
 */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { Random } from '../../src/cli/verifier/random.ts';
import { TYPES } from '../indexes/boundary-values.ts';
import { LocalSession } from '../support/session.ts';

const SEEDS = Number(process.env.SEEDS ?? 5);
const ROWS = 120;
const PHASES = 3;
const QUERIES = 5;
const NEVER_FUSE = '1000000000';

/** `pad` makes keys long, so that even these few rows split and empty leaves. */
const INDEXES = {
  plain: 'INDEX plain ON t (a)',
  mixed: 'INDEX mixed ON t (b DESC, a, c DESC)',
  padded: 'INDEX padded ON t (n DESC, b, pad)',
  computed: 'INDEX computed ON t (same(c) DESC, half(n))',
  single: 'UNIQUE INDEX single ON t (c, id DESC, pad)',
};
const HINTS = [...Object.keys(INDEXES).map((name) => `INDEX(t ${name})`), 'FULL(t)'];
const ORDERS = ['a', 'b DESC, a', 'b, a DESC, c', 'n, b DESC', 'c DESC, id', 'same(c)'];
const OPERATORS = ['=', '=', '<', '<=', '>', '>=', '<>'];
const COUNTS = ['0', '1', '2', '3', '-1'];

const session = new LocalSession();
after(() => session.close());
const run = (sql) => session.run(sql).rows;
run(
  'CREATE FUNCTION half(n INT) RETURNS INT WITH (NOT VARIANT); RETURN TRUNC(n / 2); END FUNCTION',
);

class Trial {
  lastId = 0;

  constructor(seed) {
    this.random = new Random(seed);
    const pickType = () => this.random.pick(Object.keys(TYPES));
    this.types = { a: pickType(), b: pickType(), c: pickType() };
  }

  create() {
    const { a, b, c } = this.types;
    run('DROP TABLE IF EXISTS t');
    run('DROP FUNCTION IF EXISTS same');
    run(`CREATE FUNCTION same(v ${c}) RETURNS ${c} WITH (NOT VARIANT); RETURN v; END FUNCTION`);
    run(`CREATE TABLE t (id INT, a ${a}, b ${b}, c ${c}, n INT, pad VARCHAR(200))`);
    for (const index of Object.values(INDEXES)) {
      run(this.insert(ROWS / 5));
      run(`CREATE ${index}`);
    }
  }

  value(column) {
    return this.random.percent(15)
      ? 'NULL'
      : this.random.pick(TYPES[this.types[column]]?.[0] ?? COUNTS);
  }

  insert(count) {
    const row = () => [++this.lastId, ...['a', 'b', 'c', 'n'].map((name) => this.value(name))];
    const rows = Array.from(
      { length: count },
      () => `(${row()}, RPAD('p', 200, '${this.lastId}'))`,
    );
    return `INSERT INTO t VALUES ${rows}`;
  }

  change() {
    const { random } = this;
    const column = random.pick(['a', 'b', 'c', 'n']);
    const where = `WHERE MOD(id, 3) = ${random.below(3)} AND ${this.condition(1)}`;
    const hint = `{+${random.pick(HINTS)}}`;
    return random.pick([
      `UPDATE ${hint} t SET ${column} = ${this.value(column)} ${where}`,
      `UPDATE ${hint} t SET n = n + 1, id = id + 10000 ${where}`,
      `DELETE ${hint} FROM t ${where}`,
      `DELETE FROM t WHERE n = ${random.pick(COUNTS)}`,
      this.insert(15),
    ]);
  }

  /** Leaves a transaction open, in which a savepoint and a failed statement have undone changes. */
  churn() {
    run('BEGIN WORK');
    run(this.insert(10));
    run(this.change());
    run('SAVEPOINT s');
    for (const sql of [this.change(), this.change()]) run(sql);
    if (this.random.percent(50)) run('ROLLBACK WORK TO SAVEPOINT s');
    run(this.insert(2));
    assert.throws(() => run("UPDATE t SET c = NULL, id = 0, pad = 'p'"), /single/);
    run(this.change());
  }

  condition(depth) {
    const { random } = this;
    if (depth === 0 || random.percent(25)) return this.comparison();
    const [left, right] = [this.condition(depth - 1), this.condition(depth - 1)];
    return `${random.percent(20) ? 'NOT ' : ''}(${left} ${random.pick(['AND', 'AND', 'OR'])} ${right})`;
  }

  comparison() {
    const { random } = this;
    const [term, column] = random.pick([
      ['a', 'a'],
      ['b', 'b'],
      ['c', 'c'],
      ['same(c)', 'c'],
      ['n'],
      ['half(n)'],
    ]);
    const [, constants = COUNTS, patterns = []] = TYPES[this.types[column]] ?? [];
    const constant = () => (random.percent(5) ? 'NULL' : random.pick(constants));
    const not = random.percent(25) ? 'NOT ' : '';
    return random.pick([
      `${term} ${random.pick(OPERATORS)} ${constant()}`,
      `${constant()} ${random.pick(OPERATORS)} ${term}`,
      `${term} ${not}BETWEEN ${constant()} AND ${constant()}`,
      `${term} ${not}IN (${constant()}, ${constant()}, ${constant()})`,
      `${term} ${random.pick([`IS ${not}NULL`, ...patterns.map((pattern) => not + pattern)])}`,
    ]);
  }

  /** Each is a function of a hint. The last key of an order makes it total. */
  queries(p) {
    const order = this.random.pick(ORDERS);
    const key = this.random.pick(['a', 'b', 'c']);
    return [
      (hint) => `SELECT {+${hint}} id, a, b, c FROM t WHERE ${p} ORDER BY ${order}, rowid`,
      (hint) => `SELECT {+${hint}} COUNT(*), COUNT(a), SUM(id), MIN(n), MAX(n) FROM t WHERE ${p}`,
      (hint) =>
        `SELECT {+${hint}} k, COUNT(*), SUM(id) FROM (SELECT id k, ${key} v FROM t WHERE MOD(id, 20) = 0) o, t
          WHERE t.${key} = o.v AND ${p} GROUP BY k ORDER BY k`,
    ];
  }
}

const fuseFrom = (rows) => run(`SET ENVIRONMENT FUSE_ROWS '${rows}'`);
const used = new Set();

function requireAgreement(trial, query) {
  fuseFrom(NEVER_FUSE);
  const expected = run(query('FULL(t)'));
  for (const hint of HINTS) {
    const fusion = hint === 'FULL(t)' || trial.random.percent(50) ? '0' : NEVER_FUSE;
    fuseFrom(fusion);
    assert.deepEqual(run(query(hint)), expected, `${query(hint)} with FUSE_ROWS ${fusion}`);
    const [, name] = /INDEX\(t (\w+)/.exec(hint) ?? [];
    if (
      name &&
      !used.has(name) &&
      run(`EXPLAIN ${query(hint)}`)
        .join()
        .includes(name)
    )
      used.add(name);
  }
}

function requirePartition(trial, p) {
  const ids = (where) => run(`SELECT {+${trial.random.pick(HINTS)}} id FROM t ${where}`).flat();
  for (const fusion of ['0', NEVER_FUSE]) {
    fuseFrom(fusion);
    const parts = [p, `NOT (${p})`, `(${p}) IS NULL`].flatMap((part) => ids(`WHERE ${part}`));
    assert.deepEqual(parts.sort(), ids('').sort(), `${p} with FUSE_ROWS ${fusion}`);
  }
}

for (let seed = 1; seed <= SEEDS; seed++) {
  const trial = new Trial(seed);
  test(`seed ${seed}: ${Object.values(trial.types).join('; ')}`, (t) => {
    t.after(() => session.engine.inTransaction && run('ROLLBACK WORK'));
    trial.create();
    for (let phase = 0; phase < PHASES; phase++) {
      trial.churn();
      for (let count = 0; count < QUERIES; count++) {
        const p = trial.condition(2);
        requireAgreement(trial, trial.random.pick(trial.queries(p)));
        requirePartition(trial, p);
        if (count === 1) run(trial.random.percent(75) ? 'COMMIT WORK' : 'ROLLBACK WORK');
      }
    }
    assert.deepEqual(
      run('CHECK DATABASE').filter(([, verdict]) => verdict !== 'ok'),
      [],
    );
  });
}

test('every index has been used', () => {
  assert.deepEqual([...used].sort(), Object.keys(INDEXES).sort());
});
