/**
 * The work of the crash test. Each actor has tables of its own, and a model of them:
 *
 * - `step(state, random)` gives statements, of which only the last commits, and the state after that.
 *   The statements in `then` follow, and change nothing.
 * - `observe(query)` reads the state back from the server.
 */
import assert from 'node:assert/strict';

const transaction = (statements) => ['BEGIN WORK', ...statements, 'COMMIT WORK'];
const letters = (random, length) => random.pick([...'abcdefghij']).repeat(length);
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** Inserts, updates and deletes, with rows long enough to overflow. */
const rows = {
  setUp: [
    'CREATE TABLE ledger (id INT PRIMARY KEY, amount INT CHECK (amount >= 0), note LVARCHAR(6000))',
    'CREATE INDEX by_amount ON ledger (amount DESC, id)',
  ],
  start: {},

  step(state, random) {
    if (random.percent(15)) {
      const raised = Object.entries(state).map(([id, [amount, note]]) => [id, [amount + 1, note]]);
      return { sql: ['UPDATE ledger SET amount = amount + 1'], next: Object.fromEntries(raised) };
    }
    const next = { ...state };
    const sql = times(1 + random.below(6), () => {
      const [id, amount] = [random.below(300), random.below(1000)];
      const note = letters(random, random.pick([1, 40, 900, 5000]));
      const isNew = !next[id];
      next[id] = [amount, note];
      if (isNew) return `INSERT INTO ledger VALUES (${id}, ${amount}, '${note}')`;
      if (random.percent(60))
        return `UPDATE ledger SET amount = ${amount}, note = '${note}' WHERE id = ${id}`;
      delete next[id];
      return `DELETE FROM ledger WHERE id = ${id}`;
    });
    if (random.percent(15)) return { sql: ['BEGIN WORK', ...sql, 'ROLLBACK WORK'], next: state };
    const undone = [
      'SAVEPOINT s',
      'DELETE FROM ledger WHERE amount < 100',
      'ROLLBACK WORK TO SAVEPOINT s',
    ];
    return { sql: transaction(random.percent(20) ? [...sql, ...undone] : sql), next };
  },

  async observe(query) {
    const found = await query('SELECT id, amount, note FROM ledger');
    return Object.fromEntries(found.map(([id, ...rest]) => [id, rest]));
  },
};

const INDEXES = { by_n: 'n DESC', by_pad: 'pad, n' };

/** Rebuilds, alters and indexes a table, and makes and drops a database. */
const schema = {
  setUp: [
    'CREATE TABLE numbers (n INT)',
    `INSERT INTO numbers VALUES ${times(1000, (at) => `(${at + 1})`).join()}`,
    'CREATE TABLE built (n INT, pad CHAR(100))',
  ],
  start: { count: 0, sum: 0, columns: 2, indexes: [], hasDatabase: false },

  step(state, random) {
    const choice = random.below(10);
    if (choice === 0) {
      const next = { ...state, hasDatabase: !state.hasDatabase };
      return {
        sql: [`${next.hasDatabase ? 'CREATE' : 'DROP'} DATABASE extra`],
        then: ['DATABASE main'],
        next,
      };
    }
    if (choice < 3) {
      const next = { ...state, columns: state.columns + 1 };
      return { sql: [`ALTER TABLE built ADD c${next.columns} INT DEFAULT 7`], next };
    }
    if (choice < 7) {
      const [name, key] = random.pick(Object.entries(INDEXES));
      const others = state.indexes.filter((each) => each !== name);
      return state.indexes.includes(name)
        ? { sql: [`DROP INDEX ${name}`], next: { ...state, indexes: others } }
        : {
            sql: [`CREATE INDEX ${name} ON built (${key})`],
            next: { ...state, indexes: [...others, name].sort() },
          };
    }
    const count = 1 + random.below(1000);
    const sql = transaction([
      'DROP TABLE built',
      'CREATE TABLE built (n INT, pad CHAR(100))',
      `INSERT INTO built SELECT n, 'row ' || n FROM numbers WHERE n <= ${count}`,
      `CREATE INDEX by_n ON built (${INDEXES.by_n})`,
    ]);
    return {
      sql,
      next: { ...state, count, sum: (count * (count + 1)) / 2, columns: 2, indexes: ['by_n'] },
    };
  },

  async observe(query) {
    const [[count, sum]] = await query('SELECT COUNT(*)::INT, NVL(SUM(n), 0)::INT FROM built');
    const [[id, columns]] = await query(
      "SELECT tabid, ncols FROM systables WHERE tabname = 'built'",
    );
    const indexes = await query(
      `SELECT TRIM(idxname) FROM sysindices WHERE tabid = ${id} ORDER BY 1`,
    );
    const hasDatabase =
      (await query("SELECT 1 FROM pg_database WHERE datname = 'extra'")).length > 0;
    if (hasDatabase) for (const name of ['extra', 'main']) await query(`DATABASE ${name}`);
    return { count, sum, columns, indexes: indexes.flat(), hasDatabase };
  },
};

const OBJECT_BYTES = 100_000;

/** Replaces large objects, and writes into them across their pieces. */
const objects = {
  setUp: [
    'CREATE EXTENSION lo',
    'CREATE TABLE notes (id INT, body CLOB)',
    ...times(2, (id) => `INSERT INTO notes VALUES (${id}, 'first')`),
  ],
  start: ['first', 'first'],

  step(state, random) {
    const next = [...state];
    const sql = state.map((old, id) => {
      const text = letters(random, 1 + random.below(30_000));
      if (old.length > OBJECT_BYTES) {
        next[id] = text;
        return `UPDATE notes SET body = '${text}' WHERE id = ${id}`;
      }
      const at = random.percent(50) ? old.length : random.below(old.length);
      next[id] = old.slice(0, at) + text + old.slice(at + text.length);
      return `SELECT lo_write(lo_open(body::BLOB, 'write'), ${at}, '${text}') FROM notes WHERE id = ${id}`;
    });
    return { sql: transaction(sql), next };
  },

  async observe(query) {
    return (await query('SELECT body FROM notes ORDER BY id')).flat();
  },
};

const VANS = ['A', 'B'];
const START = Date.UTC(2025, 2, 1);
const MINUTE = 60_000;
const stamp = (minute) =>
  new Date(START + minute * MINUTE).toISOString().slice(0, 19).replace('T', ' ');
const minuteOf = (text) => (Date.parse(`${text.replace(' ', 'T')}:00Z`) - START) / MINUTE;

/** Vans report once a minute, and their subtracks are built. The state is two counts of minutes. */
const tracks = {
  setUp: [
    'CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), x FLOAT, y FLOAT)',
    'CREATE TABLE vans (plate CHAR(1) PRIMARY KEY, track TimeSeries(fix))',
    `EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'vans', 'calendar(ts_1min), origin(2025-01-01), irregular', 'scan_discreet')`,
    `EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 2, '{"SRID": 32632, "transactionControl": -1}'::JSON::BSON)`,
  ],
  start: { reported: 0, indexed: 0 },

  step(state, random) {
    const { reported, indexed } = state;
    if (reported > 200) return { sql: ['DELETE FROM vans'], next: this.start };
    if (indexed < reported && random.percent(60)) {
      return {
        sql: ["EXECUTE FUNCTION STS_SubtrackBuild('legs')"],
        next: { reported, indexed: reported },
      };
    }
    const minutes = times(2 + random.below(20), (at) => reported + at);
    const values = VANS.flatMap((plate) =>
      minutes.map(
        (minute) => `('${plate}', '${stamp(minute)}', ${600 * minute}, ${100 * (minute % 3)})`,
      ),
    );
    return {
      sql: [`INSERT INTO fixes VALUES ${values.join()}`],
      next: { reported: reported + minutes.length, indexed },
    };
  },

  async observe(query) {
    const states = [];
    for (const plate of VANS) {
      const readings = await query(`SELECT x FROM fixes WHERE plate = '${plate}' ORDER BY tstamp`);
      assert.deepEqual(
        readings.flat(),
        times(readings.length, (minute) => 600 * minute),
      );
      const pieces = await query(`
        SELECT begin_time::DATETIME YEAR TO MINUTE::LVARCHAR, end_time::DATETIME YEAR TO MINUTE::LVARCHAR
          FROM legs, vans WHERE instance_id = InstanceId(track) AND plate = '${plate}' ORDER BY 1, 2`);
      let reached = 0;
      for (const [begin, end] of pieces) {
        assert.equal(minuteOf(begin), reached, `The pieces of ${plate} do not join.`);
        reached = minuteOf(end);
      }
      states.push({ reported: readings.length, indexed: pieces.length > 0 ? reached + 1 : 0 });
    }
    assert.deepEqual(states[0], states[1], 'One van is ahead of the other.');
    const strays = await query(
      'SELECT instance_id FROM legs WHERE instance_id NOT IN (SELECT InstanceId(track) FROM vans)',
    );
    assert.deepEqual(strays, []);
    return states[0];
  },
};

export const ACTORS = { rows, schema, objects, tracks };
