/** Loading and querying an ordinary table. */
import { copyData, seeded } from '../support/data.ts';
import { race, raceFreshAndWarm } from '../support/race.ts';

const GROUPS = 1000;
const STATEMENTS_IN_ROUND = 1000;
const CLIENTS = 8;
const BY_KEY = 'SELECT grp, amount, note FROM facts WHERE id = $1';

const QUERIES = [
  {
    work: 'GROUP BY into 1,000 groups',
    atMost: 0.5,
    sql: 'SELECT grp, COUNT(*), SUM(amount) FROM facts GROUP BY grp ORDER BY grp',
  },
  {
    work: 'Hash join to 1,000 rows, filter, group',
    atMost: 1,
    sql: `SELECT g.region, COUNT(*), SUM(f.amount) FROM facts f JOIN groups g ON f.grp = g.id
      WHERE f.amount > 250 GROUP BY g.region ORDER BY g.region`,
  },
  {
    work: "LIKE '%..%', ORDER BY, first 10",
    atMost: 1,
    sql: "SELECT id, amount, note FROM facts WHERE note LIKE '%ab%' ORDER BY amount DESC, id LIMIT 10",
  },
];

export async function* tables({ scabbard, postgres, pglite, rows, loadRounds }) {
  const engines = [scabbard, postgres, pglite].filter(Boolean);
  const figure = (work, atMost, [ours, theirs, embedded], unit = 'ms') => {
    const against = { name: postgres.name, value: theirs };
    return { work, unit, ours, against, atMost, pglite: embedded };
  };
  const perStatement = (times) => times.map((time) => time / STATEMENTS_IN_ROUND);

  yield figure('COPY with a primary key', 1, await load(engines, rows, loadRounds));

  for (const { work, atMost, sql } of QUERIES) {
    const contenders = engines.map(({ name, query }) => ({ name, run: () => query(sql) }));
    yield figure(work, atMost, await race(contenders, 7));
  }

  const lookUps = engines.map(({ name, query }) => ({
    name,
    run: (round) => lookUp((key) => query(BY_KEY, [key], 'by key'), rows, round),
  }));
  const shortWork = {
    'Prepared select by key': lookUps,
    'One-row insert and commit': inserts(engines, rows),
  };
  for (const [work, contenders] of Object.entries(shortWork)) {
    const { fresh, warm } = await raceFreshAndWarm(contenders, 9, 10);
    yield figure(work, 1.5, perStatement(warm));
    yield figure('The same, on a fresh connection', undefined, perStatement(fresh));
  }

  const together = await readTogether([scabbard, postgres], rows);
  const each = perStatement(together).map((time) => time / CLIENTS);
  yield figure(`Select by key, ${CLIENTS} clients, time a query`, undefined, each);
}

/** Leaves the tables loaded and analysed. */
export async function load(engines, rows, rounds) {
  const random = seeded(1);
  const word = () => Math.floor(random() * 36 ** 6).toString(36);
  const facts = copyData(rows, (row) => [
    row + 1,
    Math.floor(random() * GROUPS),
    (random() * 1000).toFixed(2),
    `${word()} ${word()} ${word()}`,
  ]);
  const contenders = engines.map(({ name, script, copy, query }) => ({
    name,
    prepare: () =>
      script(`DROP TABLE IF EXISTS facts;
        CREATE TABLE facts (id INTEGER PRIMARY KEY, grp INTEGER, amount FLOAT, note VARCHAR(40))`),
    run: () => copy('facts', facts),
    answer: () => query('SELECT COUNT(*), SUM(amount), MAX(note) FROM facts'),
  }));
  const times = await race(contenders, rounds, 0);

  for (const { name, script, copy } of engines) {
    await script('DROP TABLE IF EXISTS groups');
    await script('CREATE TABLE groups (id INTEGER PRIMARY KEY, region VARCHAR(20))');
    await copy(
      'groups',
      copyData(GROUPS, (id) => [id, `region ${id % 20}`]),
    );
    await script(name === 'Scabbard' ? 'UPDATE STATISTICS' : 'VACUUM ANALYZE');
  }
  return times;
}

async function lookUp(byKey, rows, seed) {
  const random = seeded(seed + 7);
  const found = [];
  while (found.length < STATEMENTS_IN_ROUND) found.push(await byKey(Math.ceil(random() * rows)));
  return found;
}

function inserts(engines, rows) {
  const sql = 'INSERT INTO facts VALUES ($1, $2, $3, $4)';
  return engines.map(({ name, query }) => ({
    name,
    async run(round) {
      for (let at = 1; at <= STATEMENTS_IN_ROUND; at++) {
        const id = rows + round * STATEMENTS_IN_ROUND + at;
        await query(sql, [id, id % GROUPS, at / 4, `added ${id}`], 'insert');
      }
    },
    answer: () => query(`SELECT COUNT(*), SUM(amount) FROM facts WHERE id > ${rows}`),
  }));
}

async function readTogether(engines, rows) {
  const connect = ({ server }) =>
    Promise.all(Array.from({ length: CLIENTS }, () => server.connect()));
  const crowds = await Promise.all(engines.map(connect));
  const read = (client) => async (key) =>
    (await client.query({ text: BY_KEY, values: [key], name: 'by key', rowMode: 'array' })).rows;
  const contenders = crowds.map((clients, at) => ({
    name: engines[at].name,
    run: (round) =>
      Promise.all(clients.map((client, n) => lookUp(read(client), rows, round * CLIENTS + n))),
  }));
  const times = await race(contenders, 5, 3);
  await Promise.all(crowds.flat().map((client) => client.end()));
  return times;
}
