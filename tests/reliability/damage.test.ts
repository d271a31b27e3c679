/** Damage of each kind is found by CHECK DATABASE, and damage to a file never gives a wrong answer. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Sqlite from 'better-sqlite3';
import { CatalogStore } from '../../src/catalog/catalog-store.ts';
import { Random } from '../../src/cli/verifier/random.ts';
import { DatabaseDirectory } from '../../src/storage/database-directory.ts';
import { Database } from '../../src/storage/database.ts';
import { prefixRange, taggedKey } from '../../src/storage/key-space.ts';
import { StoredObjects } from '../../src/storage/large-objects/stored-objects.ts';
import { SqlError } from '../../src/types/sql-error.ts';
import { temporaryFolder } from '../support/environment.ts';
import { LocalSession } from '../support/session.ts';

const FLIPS = Number(process.env.FLIPS ?? 30);
const SQLITE_PAGE = 4096;

const SCHEMA = [
  'CREATE TABLE port (id SERIAL PRIMARY KEY CONSTRAINT port_key, name LVARCHAR(5000))',
  `CREATE TABLE ship (id INT NOT NULL CONSTRAINT has_id, port INT REFERENCES port CONSTRAINT at_port,
     tons INT CHECK (tons > 0) CONSTRAINT floats, log CLOB)`,
  'CREATE UNIQUE INDEX by_id ON ship (id)',
  `INSERT INTO port VALUES (0, 'Oslo'), (0, '${'long '.repeat(900)}')`,
  `INSERT INTO ship (id, port, tons) VALUES ${Array.from({ length: 900 }, (_, at) => `(${at}, 1, ${at + 1})`).join()}`,
  `UPDATE ship SET log = '${'sail '.repeat(900)}' WHERE id = 5`,
  'CREATE SEQUENCE tickets',
  'CREATE VIEW computed AS SELECT dummy, relname FROM sysmaster:sysdual, pg_class',
];
const QUESTIONS = [
  'SELECT * FROM port',
  'SELECT id, port, tons, log::LVARCHAR(5000) FROM ship',
  'SELECT {+INDEX(ship by_id)} tons FROM ship WHERE id >= 0',
  'SELECT tabname FROM systables',
  'SELECT idxname FROM sysindices',
  'SELECT tickets.NEXTVAL FROM port',
];

const original = new LocalSession();
for (const sql of SCHEMA) original.run(sql);
original.close();
const fileIn = (data) => join(data, 'databases', 'main.db');
const BYTES = fs.readFileSync(fileIn(original.dataDirectory));

function copy() {
  const data = temporaryFolder();
  fs.cpSync(original.dataDirectory, data, { recursive: true });
  return data;
}

/** What each statement gives in one session: its rows, or an error. */
function outcomes(data, statements) {
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      if (error instanceof SqlError) return error;
      throw error;
    }
  };
  const session = attempt(() => new LocalSession(data));
  if (session instanceof SqlError) return statements.map(() => session);
  const results = statements.map((sql) => attempt(() => session.run(sql).rows));
  session.close();
  return results;
}

const complaints = (findings) =>
  findings instanceof SqlError
    ? findings.message
    : findings.flatMap((row) => (row[1] === 'ok' ? [] : row.join(': '))).join('\n');

const [CLEAN, ...ANSWERS] = outcomes(copy(), ['CHECK DATABASE', ...QUESTIONS]);

test('a sound database is reported as such, object by object', () => {
  assert.equal(complaints(CLEAN), '');
  const objects = CLEAN.map(([object]) => object);
  for (const object of ['file', 'catalog', 'table ship', 'index by_id', 'constraint at_port']) {
    assert.ok(objects.includes(object), object);
  }
  assert.equal(complaints(ANSWERS.find((answer) => answer instanceof SqlError) ?? []), '');
});

/** Changes a copy beneath the engine, but with the right checksums, as a fault of ours would. */
function tampered(change) {
  const data = copy();
  const database = new Database(new DatabaseDirectory(join(data, 'databases')).open('main'));
  database.beginWrite();
  const catalog = new CatalogStore(database);
  const find = (set, name) => catalog.objects(set).find((object) => object.name === name);
  const [ship, port, index] = [
    find('relation', 'ship'),
    find('relation', 'port'),
    find('index', 'by_id'),
  ];
  change({ database, store: database.writing(), catalog, find, ship, port, index });
  database.commit();
  database.close();
  return data;
}

/** Row 257 is the first ship, here given a NULL log and these other columns. */
function setShip({ database, ship }, ...values) {
  const record = [values.reduce((nulls, value, at) => nulls | (Number(value === null) << at), 8)];
  for (const value of values)
    if (value !== null) record.push(...taggedKey(' ', value >>> 0).subarray(1));
  database.heap(ship.space).update(257, Buffer.from(record));
}

function editPage({ store }, { space }, edit) {
  const page = store.readPage(space, 1);
  store.writePage(space, 1, edit(page) ?? page);
}

const firstLeaf = ({ database, index }) =>
  database.keys(index.space).first(prefixRange(Buffer.from('d')));

const FAULTS = [
  [/table ship: damaged: only \d of its \d pages/, (db) => db.store.deletePages(db.ship.space, 2)],
  [
    /table ship: damaged: page 1 is malformed/,
    (db) => editPage(db, db.ship, (page) => page.subarray(0, -1)),
  ],
  [
    /table ship: damaged: page 99 is not one/,
    (db) => db.store.writePage(db.ship.space, 99, Buffer.of(0)),
  ],
  [
    /it has 900 rows, but its header says 0/,
    (db) => db.store.delete(db.ship.space, taggedKey('h', 0)),
  ],
  [/rowid 257 does not fit its columns/, (db) => setShip(db, 0, 1)],
  [/rowid 257 does not fit its columns/, (db) => setShip(db, 0, 1, 1, 1)],
  [
    /long record of rowid 258 is missing/,
    (db) => db.store.delete(db.port.space, taggedKey('o', 258)),
  ],
  [
    /long record of rowid 300 has no row/,
    (db) => db.store.put(db.port.space, taggedKey('o', 300), Buffer.of(1)),
  ],
  [
    /page 9 is listed as having room/,
    (db) => db.database.keys(db.port.space).put(taggedKey('f', 9)),
  ],
  [
    /index by_id: unchecked: it depends on table ship/,
    (db) => db.store.deletePages(db.ship.space, 2),
  ],

  [/index by_id: damaged: page 2 is missing/, (db) => db.store.deletePages(db.index.space, 2)],
  [
    /by_id: damaged: page 1 is malformed/,
    (db) => editPage(db, db.index, (page) => page.subarray(0, -1)),
  ],
  [
    /page 1 has keys out of order/,
    (db) => editPage(db, db.index, (page) => Buffer.concat([page, page])),
  ],
  [
    /page 1 has a key outside its range/,
    (db) => editPage(db, db.index, () => db.store.readPage(db.index.space, 2)),
  ],
  [/page 1 is neither used nor free/, (db) => db.store.delete(db.index.space, firstLeaf(db).key)],
  [/page 1 is listed twice/, (db) => db.database.keys(db.index.space).put(taggedKey('f', 1))],
  [
    /page 2 overlaps/,
    (db) => db.store.put(db.index.space, firstLeaf(db).key, firstLeaf(db).value.subarray(0, 4)),
  ],
  [/by_id: damaged: rowid 257 has no entry under its key/, (db) => setShip(db, 5000, 1, 1)],
  [
    /by_id: damaged: it has 900 entries for 899 rows/,
    (db) => db.database.heap(db.ship.space).delete(257),
  ],
  [
    /index \w+: damaged: it is unique, but several rows have/,
    ({ catalog, find }) => {
      const id = find('constraint', 'at_port').indexId;
      catalog.write('index', id, {
        ...catalog.objects('index').find((each) => each.id === id),
        unique: true,
      });
    },
  ],

  [/constraint has_id: damaged/, (db) => setShip(db, null, 1, 1)],
  [/constraint at_port: damaged/, (db) => setShip(db, 0, 77, 1)],
  [/constraint floats: damaged/, (db) => setShip(db, 0, 1, -1)],

  [
    /index by_id refers to relation \d+, which is missing/,
    (db) => db.catalog.write('relation', db.ship.id, undefined),
  ],
  [
    /catalog: damaged: nothing owns space/,
    (db) => db.catalog.write('index', db.index.id, undefined),
  ],
  [/nothing owns space -9/, (db) => db.store.writePage(-9, 0, Buffer.of(1))],
  [
    /table port and index by_id share space/,
    (db) => db.catalog.write('index', db.index.id, { ...db.index, space: db.port.space }),
  ],
  [
    /table port has lost the counter of id/,
    (db) => db.store.writeCounter(db.port.columns[0].counter, undefined),
  ],
  [/nothing owns counter 50/, (db) => db.store.writeCounter(50, 1n)],
  [
    /large objects: damaged: .* is referred to, but missing/,
    ({ database }) => {
      const objects = new StoredObjects(database);
      objects.remove(objects.ids()[0]);
    },
  ],
];

for (const [expected, change] of FAULTS) {
  test(`the check finds: ${expected.source}`, () => {
    assert.match(complaints(outcomes(tampered(change), ['CHECK DATABASE'])[0]), expected);
  });
}

test('the check reads the file, although the server remembers its pages', () => {
  const data = copy();
  const session = new LocalSession(data);
  assert.deepEqual(session.run('SELECT name FROM port WHERE id = 1').rows, [['Oslo']]);
  const descriptor = fs.openSync(fileIn(data), 'r+');
  fs.writeSync(descriptor, 'Rome', BYTES.indexOf('Oslo'));
  fs.closeSync(descriptor);
  assert.match(
    complaints(session.run('CHECK DATABASE').rows),
    /table port: damaged: page 1 fails its checksum/,
  );
  session.close();
});

/** Each answer is the right one or an error, and the check complains of whatever gives an error. */
function requireNoWrongAnswer(data, what) {
  const [findings, ...answers] = outcomes(data, ['CHECK DATABASE', ...QUESTIONS]);
  for (const [at, answer] of answers.entries()) {
    if (answer instanceof SqlError)
      assert.notEqual(complaints(findings), '', `${what}: ${answer.message}`);
    else assert.deepEqual(answer, ANSWERS[at], what);
  }
  return complaints(findings);
}

/** The pages of a copy would be found in this process's cache, so each copy's tables get new stamps. */
function withDamage(damage) {
  const data = tampered(({ database, ship, port }) => {
    for (const { space } of [ship, port]) {
      const header = database.keys(space).get(taggedKey('h', 0));
      database.keys(space).put(taggedKey('h', 0), header.fill(String(++stamps).padStart(8), 8));
    }
  });
  damage(fileIn(data));
  return data;
}
let stamps = 0;

const withBytes = (change) =>
  withDamage((file) => fs.writeFileSync(file, change(fs.readFileSync(file))));

test('a flipped bit never gives a wrong answer', () => {
  const random = new Random(1);
  let found = 0;
  for (let flip = 0; flip < FLIPS; flip++) {
    // Half of them go to the first bytes of a page, where SQLite keeps its structure.
    const offset = random.below(random.percent(50) ? 24 : SQLITE_PAGE);
    const [at, bit] = [
      random.below(BYTES.length / SQLITE_PAGE) * SQLITE_PAGE + offset,
      random.below(8),
    ];
    const data = withBytes((bytes) => bytes.fill(bytes[at] ^ (1 << bit), at, at + 1));
    if (requireNoWrongAnswer(data, `bit ${bit} of byte ${at}`)) found++;
  }
  assert.ok(found > FLIPS / 3, `Only ${found} flips mattered.`);
});

test('a zeroed page never gives a wrong answer', () => {
  for (let at = 0; at < BYTES.length; at += SQLITE_PAGE) {
    requireNoWrongAnswer(
      withBytes((bytes) => bytes.fill(0, at, at + SQLITE_PAGE)),
      `zeros from ${at}`,
    );
  }
});

function withSql(sql) {
  return withDamage((file) => new Sqlite(file).exec(sql).close());
}

test('a key, a page or a counter that is whole but out of place is refused', () => {
  for (const sql of [
    "UPDATE keys SET key = x'6900000000' WHERE key = x'6800000000'",
    'UPDATE pages SET id = id + 1 WHERE id < 0',
    'UPDATE counters SET value = value + 1',
  ]) {
    assert.match(requireNoWrongAnswer(withSql(sql), sql), /fails its checksum/);
  }
});

test('a file that is cut short, emptied, missing or newer is refused by name', () => {
  const cases = [
    [withBytes((bytes) => bytes.subarray(0, -SQLITE_PAGE)), /main\.db is damaged/],
    [withBytes((bytes) => bytes.subarray(0, 50)), /main\.db is damaged/],
    [withBytes((bytes) => bytes.subarray(0, 0)), /main\.db is damaged/],
    [withBytes((bytes) => bytes.fill(0)), /main\.db is damaged/],
    [withDamage(fs.rmSync), /main\.db is missing/],
    [withSql('PRAGMA user_version = 2'), /main\.db has data format 2.*newer Scabbard/],
  ];
  for (const [data, expected] of cases) {
    assert.match(outcomes(data, ['SELECT 1'])[0].message, expected);
  }
});
