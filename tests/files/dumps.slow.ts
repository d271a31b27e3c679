import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { ROOT, temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';
import { rowsOf, startServer } from '../support/server.ts';

const HERE = import.meta.dirname;
const FLEET = join(HERE, 'fleet.exp');
const server = await startServer({ modules: [HERE, join(ROOT, 'examples', 'trigram')] });
after(() => server.stop());

const command = (name: string, ...args: string[]) => scabbard([name, '--url', server.url, ...args]);

/** Runs queries in a database, and gives every value as the server's text. */
async function open(database: string) {
  const client = await server.connect({ database, types: { getTypeParser: () => String } });
  after(() => client.end());
  return (sql: string) => rowsOf(client, sql);
}

test('a dump in the style of dbexport loads untouched', async () => {
  const { status, stdout, stderr } = await command('import', FLEET);
  assert.equal(status, 0, stderr);
  assert.equal(stdout, 'Imported 4 rows in 3 tables into database fleet.\n');
  assert.match(stderr, /day first, because of 01\.02\.1999/);
  assert.match(stderr, /harbour\.name was widened from CHAR\(5\) to CHAR\(7\)/);

  const rows = await open('fleet');
  assert.match(stderr, /View debtors cannot be read/);
  await assert.rejects(rows('SELECT * FROM debtors'), /another database/);
  assert.deepEqual(await rows('SELECT id, TRIM(name), fee, opened FROM harbour'), [
    ['7', 'Kölné', '12.50', '1999-02-01'],
    ['9', 'Oslo', '3.13', '2001-12-25'],
  ]);
  assert.deepEqual(
    await rows('SELECT desc, value, timestamp, text, photo FROM user WHERE id = 1'),
    [['a|b', '1.50', '2020-01-02 03:04:05', 'two\nlines', '\\x616263']],
  );
  await rows("INSERT INTO harbour (name) VALUES ('Ayr')");
  assert.deepEqual(await rows('SELECT length, tickets.NEXTVAL FROM group'), [['20', '41']]);

  const again = await command('import', FLEET);
  assert.match(again.stderr, /database fleet exists and has tables/);
});

test('a damaged dump leaves nothing behind, unless asked to keep going', async () => {
  const folder = join(temporaryFolder(), 'cut.exp');
  fs.cpSync(FLEET, folder, { recursive: true });
  fs.writeFileSync(join(folder, 'user_00101.unl'), '2|9|||||||\n');
  fs.appendFileSync(join(folder, 'fleet.sql'), "UNLOAD TO 'stolen' SELECT * FROM user;\n");

  const stopped = await command('import', folder, '--database', 'cut');
  assert.equal(stopped.status, 1);
  assert.match(stopped.stderr, /user_00101\.unl has 1 row, but the script says 2/);
  await assert.rejects(server.connect({ database: 'cut' }), /no database cut/);

  const partial = await command('import', folder, '--database', 'cut', '--keep-going');
  assert.equal(partial.status, 1);
  assert.match(partial.stdout, /Imported 3 rows/);
  assert.match(partial.stderr, /fleet\.sql:\d+:1: error: The file stolen cannot be written/);
});

test('what we lack is left out of a sound dump, loudly, but never a row', async () => {
  const { status, stdout, stderr } = await command('import', join(HERE, 'legacy'));
  assert.equal(status, 0, stderr);
  assert.match(stdout, /^Imported 3 rows in 2 tables .*\nStatements left out .*: 6\.\n$/);
  assert.match(stderr, /legacy\.sql:\d+:1: warning: Left out 'create function .* JAVA/);
  assert.match(stderr, /"filtering with error" is not supported and was left out/);
  assert.match(stderr, /Column unit was widened from 1 to 2/);
  assert.match(stderr, /spare\.unl is not loaded/);
  const rows = await open('legacy');
  assert.deepEqual(await rows('SELECT "Net fee" FROM "Old Fees"'), [['4']]);
  await assert.rejects(rows('INSERT INTO berths VALUES (1)'), { code: '23505' });

  const folder = join(temporaryFolder(), 'typed.exp');
  fs.cpSync(join(HERE, 'legacy.exp'), folder, { recursive: true });
  const script = join(folder, 'legacy.sql');
  fs.writeFileSync(script, fs.readFileSync(script, 'utf8').replace('n integer,', 'n lld_lob,'));
  const refused = await command('import', folder, '--database', 'typed');
  assert.match(refused.stderr, /error: There is no type lld_lob[^]*Nothing was imported/);
});

test('export and import lose nothing', async () => {
  const made = await command('sql', join(HERE, 'everything.sql'));
  assert.equal(made.status, 0, made.stderr);
  const folder = temporaryFolder();
  const exported = await command('export', folder);
  assert.equal(exported.status, 0, exported.stderr);
  assert.deepEqual(fs.readdirSync(folder), ['main.exp']);
  const imported = await command('import', join(folder, 'main.exp'), '--database', 'twin');
  assert.deepEqual([imported.status, imported.stderr], [0, '']);

  const [original, twin] = [await open('main'), await open('twin')];
  const outcome = (rows: typeof original, sql: string) => rows(sql).catch(({ detail }) => detail);
  const USERS = 'BETWEEN 100 AND 99999999';
  const steps: [sql: string, expected?: unknown][] = [
    ['SELECT * FROM kinds ORDER BY n'],
    ['SELECT * FROM ports'],
    [
      `SELECT plate FROM TABLE(STS_GetLocIntersect('pieces', '2025-03-01 08:00:00', '2025-03-01 09:00:00',
         ST_Point(0.005, 0, 4326)))`,
      [['A']],
    ],
    ['SELECT * FROM levels ORDER BY id, tstamp'],
    ['SELECT id, levels, GetNelems(levels), GetContainerName(levels) FROM gauges ORDER BY id'],
    ['SELECT c_name, c_refcount, c_id FROM CalendarTable ORDER BY c_id'],
    ["SELECT ElemIsHidden(levels, '2024-01-04 00:00:00') FROM gauges WHERE id = 1", [['t']]],
    [
      "SELECT exactly(r), BSON_SIZE(bs, '') FROM sorts WHERE n > 1 ORDER BY n",
      [
        ['258', null],
        ['256', '27'],
      ],
    ],
    ['SELECT ST_AsBinary(g), ST_SRID(g) FROM spots'],
    ['SELECT description FROM spatial_references WHERE srid = 999', [['mine']]],
    ['SELECT recall(), multiply(n) FROM kinds', [['kept', '6']]],
    [
      `SELECT tabname, owner, tabtype, locklevel, fextsize FROM systables WHERE tabid ${USERS} ORDER BY 1`,
    ],
    [
      `SELECT tabname, colname, coltype, collength FROM systables t, syscolumns c WHERE t.tabid = c.tabid AND t.tabid ${USERS} ORDER BY 1, colno`,
    ],
    [
      `SELECT idxname, idxtype, am_name FROM sysindices, sysams WHERE amid = am_id AND idxname > 'a' ORDER BY 1`,
    ],
    [
      'SELECT procname, specificname, variant, percallcost, externalname FROM sysprocedures ORDER BY 1, 2, 5',
    ],
    [
      "SELECT name, state FROM sysobjstate WHERE name IN ('idle', 'said', 'kinds_n', 'noting') ORDER BY 1",
    ],
    ['SELECT COUNT(*) FROM log', [['0']]],
    ['INSERT INTO kinds (k) VALUES (1.5)', []],
    ['SELECT n, big, v, what FROM kinds JOIN log USING (n)', [['91', '8', "it's", 'added']]],
    ["UPDATE kinds SET day = '2003-01-02'", 'SQLCODE=-530'],
    ["INSERT INTO log VALUES (50, 'x')", 'SQLCODE=-691 ISAM=-111'],
    ['SELECT * FROM strays', [['77']]],
    ['INSERT INTO strays VALUES (78)', 'SQLCODE=-691 ISAM=-111'],
    ['SELECT tickets.NEXTVAL', [['20']]],
    ['SELECT spent.NEXTVAL', 'SQLCODE=-8313'],
    ['INSERT INTO positive VALUES (0)', 'SQLCODE=-385'],
    ['SELECT * FROM positive, after', [['1', '1', '2']]],
    ['SELECT * FROM narrow', []],
    ['SET ENVIRONMENT DELIMIDENT ON', []],
    ['SELECT "Select", "check" FROM "Odd {name}"', [['1', 'x']]],
  ];
  for (const [sql, expected] of steps) {
    const wanted = await outcome(original, sql);
    if (expected === undefined) assert.ok(Array.isArray(wanted) && wanted.length > 0, sql);
    else assert.deepEqual(wanted, expected, sql);
    assert.deepEqual(await outcome(twin, sql), wanted, sql);
  }
});
