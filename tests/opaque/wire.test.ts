import assert from 'node:assert/strict';
import fs from 'node:fs';
import { after, before, test } from 'node:test';
import { rowsOf, startServer } from '../support/server.ts';
import { dataOf, errorOf, messages, openSocket, openWire, tagsOf } from '../support/wire-client.ts';

const EXAMPLE = new URL('../../examples/lap/', import.meta.url);
const SCRIPTS = new URL('../sql/opaque/', import.meta.url);
const LAP = '(7, 1.5, Zoë, 0:01.000)';
const NUMBERS = '000000073fc00000';
/** 8 digits from MINUTE (8) to FRACTION(3) (13), and then 100,000 ticks. */
const TIME = `088d20ff00010005${'1'.padEnd(32, '0')}`;
const HEADER = '5047434f50590aff0d0a000000000000000000';

let server, client, wire;

before(async () => {
  server = await startServer({ trust: true, modules: [EXAMPLE.pathname, SCRIPTS.pathname] });
  client = await server.connect();
  await client.query(fs.readFileSync(new URL('register.sql', EXAMPLE), 'utf8'));
  wire = await openWire(server.port);
});

after(() => server.stop());

const bytes = (hex) => Buffer.from(hex, 'hex');
const run = (sql) => wire.exchange(messages.query(sql));

async function copyOut(source) {
  const received = await run(`COPY ${source} TO STDOUT (FORMAT binary)`);
  assert.equal(received[0].body[0], 1);
  return Buffer.concat(received.filter(({ tag }) => tag === 'd').map(({ body }) => body));
}

/** Sends the data in pieces of three bytes. */
async function copyIn(table, data) {
  wire.send(messages.query(`COPY ${table} FROM STDIN BINARY`));
  await wire.until('G');
  const pieces = Array.from({ length: Math.ceil(data.length / 3) }, (_, at) =>
    messages.copyData(data.subarray(at * 3, at * 3 + 3)),
  );
  return wire.exchange(...pieces, messages.copyDone());
}

test("send and receive give the binary form, with the name in the client's encoding", async () => {
  for (const [encoding, name] of [
    ['LATIN1', '5a6feb'],
    ['UTF8', '5a6fc3ab'],
  ]) {
    const own = await openSocket(server.port);
    await own.exchange(messages.startup({ user: 'informix', client_encoding: encoding }));
    const extended = (sql, binding) =>
      own.exchange(
        messages.parse(sql),
        messages.bind(binding),
        messages.execute(),
        messages.sync(),
      );
    await run('CREATE TABLE sent (v lap)');
    const sent = NUMBERS + TIME + name;
    await extended('INSERT INTO sent VALUES ($1)', { formats: [1], values: [bytes(sent)] });
    assert.deepEqual(await rowsOf(client, 'SELECT v FROM sent'), [[LAP]]);
    assert.deepEqual(dataOf(await extended('SELECT v FROM sent', { results: [1] }), 'hex'), [
      [sent],
    ]);
    await run('DROP TABLE sent');
  }
});

test('a Buffer from node-postgres goes to receive, which refuses one that is short', async () => {
  const good = bytes(`${NUMBERS}${TIME}5a6fc3ab`);
  assert.deepEqual(await rowsOf(client, 'SELECT $1::lap', [good]), [[LAP]]);
  await assert.rejects(client.query('SELECT $1::lap', [good.subarray(0, 20)]), /not a lap/);
});

test('binary COPY uses exportbin and importbin, and text COPY export', async () => {
  await run(`CREATE TABLE laps (v lap); INSERT INTO laps VALUES ('${LAP}')`);
  const data = await copyOut('laps');
  assert.equal(data.toString('hex'), `${HEADER}000100000028${NUMBERS}000000045a6fc3ab${TIME}ffff`);
  await copyIn('laps', data);
  assert.deepEqual(await rowsOf(client, 'SELECT v FROM laps'), [[LAP], [LAP]]);
  const [, line] = await run('COPY laps TO STDOUT');
  assert.equal(line.body.toString(), '7;1.5;Zoë;0:01.000\n');
});

test('binary COPY carries every built-in type there and back', async () => {
  const values = {
    SMALLINT: '-7',
    INTEGER: '2147483647',
    INT8: '-9223372036854775807',
    SMALLFLOAT: '0.1',
    FLOAT: '1e-300',
    'DECIMAL(10,3)': '-1234567.125',
    'MONEY(8,2)': '19.9',
    BOOLEAN: "'t'",
    'CHAR(4)': "'é'",
    'VARCHAR(9)': "''",
    LVARCHAR: "'two\nlines'",
    BYTE: "X'00ff'",
    DATE: "'1899-12-30'",
    'DATETIME YEAR TO SECOND': "'2020-06-30 01:02:03'",
    'DATETIME YEAR TO FRACTION(3)': "'1969-12-31 23:59:59.000'",
    'DATETIME YEAR TO FRACTION(5)': "'0001-01-01 00:00:00.00001'",
    'DATETIME HOUR TO MINUTE': "'23:59'",
    'INTERVAL DAY(3) TO SECOND': "'-100 01:02:03'",
    BSON: `'{"a":[1,"b"]}'::JSON::BSON`,
    'ROW(n INT, v lap)': `ROW(1, '${LAP}'::lap)`,
    'LIST(INT NOT NULL)': 'LIST{3, 1}',
    BLOB: "'00ff10'::BLOB",
    CLOB: "'Zoë'::CLOB",
  };
  const columns = Object.keys(values).map((type, at) => `c${at} ${type}`);
  await client.query(`CREATE TABLE every (${columns}); CREATE TABLE copied (${columns});
    INSERT INTO every VALUES (${Object.values(values)}); INSERT INTO every (c0) VALUES (NULL)`);
  const received = await copyIn('copied', await copyOut('every'));
  assert.equal(received[0].body.toString(), 'COPY 2\0');
  const [copied, every] = [await run('SELECT * FROM copied'), await run('SELECT * FROM every')];
  assert.deepEqual(dataOf(copied), dataOf(every));
});

test('damaged binary COPY data loads nothing', async () => {
  await run('CREATE TABLE numbers (n INTEGER)');
  const row = '00010000000400000001';
  const cases = {
    'does not start with PGCOPY': `00${HEADER}`,
    'is cut short': `${HEADER}${row}0001000000040000`,
    'Row 2 has 2 fields': `${HEADER}${row}0002`,
    'Field 1 of row 2 is not the binary form of INTEGER': `${HEADER}${row}0001000000020001`,
    'a field of -2 bytes': `${HEADER}${row}0001fffffffe`,
    'goes on after its end mark': `${HEADER}${row}ffff00`,
  };
  for (const [message, data] of Object.entries(cases)) {
    const received = await copyIn('numbers', bytes(data));
    assert.equal(tagsOf(received), 'EZ');
    assert.match(errorOf(received).M, new RegExp(message));
  }
  assert.deepEqual(dataOf(await run('SELECT COUNT(*) FROM numbers')), [['0']]);
});

test("a connection's temporary values are destroyed when it ends", async () => {
  const leaving = await server.connect();
  await leaving.query(`SELECT '(1, 1, Temp, 0:01.000)'::lap AS v INTO TEMP mine;
    BEGIN WORK; INSERT INTO mine SELECT * FROM mine`);
  const count = async () =>
    (await rowsOf(client, "SELECT laps FROM lap_counts WHERE driver = 'Temp'"))[0][0];
  assert.equal(await count(), 1);
  await leaving.end();
  // Nothing tells when the server has finished with a connection.
  for (let tries = 0; tries < 5000 && (await count()) !== 0;) tries++;
  assert.equal(await count(), 0);
});

test('the lock on a block of named memory ends with its connection', async () => {
  for (const name of ['make', 'take', 'attempt']) {
    await client.query(
      `CREATE FUNCTION ${name}(LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'memory(${name})' LANGUAGE C`,
    );
  }
  const holder = await server.connect();
  assert.deepEqual(await rowsOf(holder, "SELECT make('m'), take('m')"), [['ok', 'ok']]);
  assert.deepEqual(await rowsOf(client, "SELECT attempt('m')"), [['busy']]);
  await holder.end();
  assert.deepEqual(await rowsOf(client, "SELECT take('m')"), [['ok']]);
});

test('binary COPY reads and writes the bytes that PostgreSQL 15 writes for the same rows', async () => {
  const recorded = bytes(
    [
      '5047434f50590aff0d0a000000000000000000000c00000002fffe000000040000000700000008000000012a',
      '05f200000000043fc00000000000083fb999999999999a0000000e0003000140000003000109291a2c000000',
      '010100000004ffffffff0000000800024c417df89690000000045a6fc3ab000000036120200000000200ff00',
      '0cffffffffffffffffffffffffffffffffffffffff0000000a0001ffff00000003000a0000000100ffffffff',
      'ffffffff00000000ffffffffffffffffffff',
    ].join(''),
  );
  const columns = `a SMALLINT, b INTEGER, c BIGINT, d SMALLFLOAT, e FLOAT, f DECIMAL(10,3), g BOOLEAN,
    h DATE, i DATETIME YEAR TO FRACTION(3), j LVARCHAR, k CHAR(3), l BYTE`;
  await client.query(`CREATE TABLE written (${columns}); CREATE TABLE loaded (${columns})`);
  await client.query(
    `INSERT INTO written VALUES (-2, 7, 5000000000, 1.5, 0.1, -12345.67, TRUE, '1999-12-31',
      '2020-06-30 01:02:03.45', 'Zoë', 'a', $1)`,
    [bytes('00ff')],
  );
  await client.query("INSERT INTO written (f, g, j) VALUES (0.001, FALSE, '')");
  assert.deepEqual(await copyOut('written'), recorded);
  await copyIn('loaded', recorded);
  const [loaded, written] = [
    await rowsOf(client, 'SELECT * FROM loaded'),
    await rowsOf(client, 'SELECT * FROM written'),
  ];
  assert.deepEqual(loaded, written);
});
