import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe, test } from 'node:test';
import { startServer } from '../support/server.ts';
import { dataOf, errorOf, frame, int32, messages } from '../support/wire-client.ts';
import { openSocket, openWire, tagsOf } from '../support/wire-client.ts';

const { query, parse, bind, execute, close, flush, sync, copyData, copyDone, copyFail } = messages;

describe('the protocol, message by message', () => {
  let server;
  let wire;
  const select = async (sql) => dataOf(await wire.exchange(query(sql))).flat();
  const statusOf = (received) => String(received.at(-1).body);

  before(async () => (server = await startServer({ trust: true })));
  after(() => server.stop());
  beforeEach(async () => {
    wire = await openWire(server.port);
    await wire.exchange(query('DROP TABLE IF EXISTS t; CREATE TABLE t (n INT, s VARCHAR(20))'));
  });
  afterEach(() => wire.socket.destroy());

  test('a query of several statements commits each, and stops at the first error', async () => {
    const sql = 'INSERT INTO t (n) VALUES (1); SELECT * FROM gone; INSERT INTO t (n) VALUES (2)';
    const received = await wire.exchange(query(sql));
    assert.equal(tagsOf(received), 'CEZ');
    assert.equal(String(received[0].body), 'INSERT 0 1\0');
    const { C, D, P } = errorOf(received);
    assert.deepEqual([C, D, P], ['42P01', 'SQLCODE=-206', `${sql.indexOf('gone') + 1}`]);
    assert.deepEqual(await select('SELECT n FROM t'), ['1']);
  });

  test('a long run of quick turns loses nothing, whichever thread reads them', async () => {
    const padding = (turn) => ' '.repeat(turn % 97 === 0 ? 70_000 : 0);
    let copied = 0;
    await wire.exchange(parse('SELECT $1::INT', { name: 'echo' }), sync());
    for (let turn = 0; turn < 3000; turn++) {
      const values = [`${turn}${padding(turn)}`];
      const bytes = Buffer.concat([bind({ statement: 'echo', values }), execute(), sync()]);
      const cut = turn % 5 === 0 ? turn % bytes.length : 0;
      wire.send(bytes.subarray(0, cut));
      assert.deepEqual(dataOf(await wire.exchange(bytes.subarray(cut))), [[`${turn}`]]);
      if (turn % 250 !== 249) continue;
      wire.send(query('COPY t (n) FROM STDIN'));
      await wire.until('G');
      assert.equal(tagsOf(await wire.exchange(copyData(`${copied++}\n`), copyDone())), 'CZ');
    }
    assert.deepEqual(await select('SELECT COUNT(DISTINCT n) FROM t'), [`${copied}`]);
  });

  test('an empty query has its own answer', async () => {
    assert.equal(tagsOf(await wire.exchange(query(' ; -- nothing'))), 'IZ');
    const extended = [parse(''), bind(), messages.describe('P'), execute(), sync()];
    assert.equal(tagsOf(await wire.exchange(...extended)), '12nIZ');
  });

  test('an error leaves the transaction open and usable', async () => {
    assert.equal(statusOf(await wire.exchange(query('BEGIN WORK; nonsense'))), 'T');
    assert.equal(statusOf(await wire.exchange(query('COMMIT WORK'))), 'I');
  });

  test('after an error there is silence until Sync, then one ReadyForQuery', async () => {
    wire.send(parse('SELECT * FROM gone'));
    assert.equal(tagsOf(await wire.until('E')), 'E');
    wire.send(bind(), execute(), query('SELECT 1'), sync(), parse('SELECT 2'), bind(), execute());
    assert.equal(tagsOf(await wire.until()), 'Z');
    assert.equal(tagsOf(await wire.exchange(sync())), '12DCZ');
  });

  test('Describe gives the inferred types of parameters', async () => {
    const sql = 'SELECT s FROM t WHERE n = $1 AND s = $2';
    const received = await wire.exchange(parse(sql), messages.describe('S'), sync());
    assert.equal(tagsOf(received), '1tTZ');
    assert.equal(received[1].body.readInt32BE(2), 23);
  });

  test('named statements live until closed, and misuse is an ordinary error', async () => {
    const codeOf = async (...sent) => errorOf(await wire.exchange(...sent, sync())).C;
    await wire.exchange(parse('SELECT n FROM t WHERE n = ?', { name: 's' }), sync());
    assert.equal(await codeOf(parse('SELECT 1', { name: 's' })), '42P05');
    assert.equal(await codeOf(bind({ statement: 's' })), '08P01');
    assert.equal(await codeOf(bind({ statement: 's', formats: [1], values: ['x'] })), '22P03');
    assert.equal(await codeOf(close('S', 's'), bind({ statement: 's' })), '26000');
    assert.equal(await codeOf(execute(0, 'none')), '34000');
    assert.equal(await codeOf(parse('SELECT 1; SELECT 2')), '42601');
  });

  test('a statement whose columns have changed is refused', async () => {
    await wire.exchange(parse('SELECT * FROM t', { name: 's' }), sync());
    await wire.exchange(query('DROP TABLE t; CREATE TABLE t (d DATE)'));
    const received = await wire.exchange(bind({ statement: 's' }), execute(), sync());
    assert.equal(errorOf(received).D, 'SQLCODE=-710');
  });

  test('a portal hands out its rows in portions, and ends with its transaction', async () => {
    await wire.exchange(query('BEGIN WORK; INSERT INTO t (n) VALUES (1), (2), (3), (4), (5)'));
    wire.send(parse('SELECT n FROM t ORDER BY n'), bind({ portal: 'p' }), execute(2, 'p'), flush());
    assert.equal(tagsOf(await wire.until('s')), '12DDs');
    await wire.exchange(query('DELETE FROM t'));
    const rest = await wire.exchange(execute(2, 'p'), execute(2, 'p'), sync());
    assert.deepEqual([tagsOf(rest), dataOf(rest).flat()], ['DDsDCZ', ['3', '4', '5']]);
    await wire.exchange(query('COMMIT WORK'));
    assert.equal(errorOf(await wire.exchange(execute(1, 'p'), sync())).C, '34000');
  });

  test('values go in and out in binary', async () => {
    const values = {
      BOOLEAN: '01',
      SMALLINT: 'fffe',
      INTEGER: '00000007',
      BIGINT: '7fffffffffffffff',
      SMALLFLOAT: '3dcccccd',
      FLOAT: '3fb999999999999a',
      'DECIMAL(8,2)': '0003000140000002000109291770',
      DATE: 'ffffffff',
      'DATETIME YEAR TO FRACTION(3)': '00000000000003e8',
      'VARCHAR(5)': 'c3a9',
      BYTE: '00ff',
    };
    const columns = Object.keys(values).map((type, index) => `c${index} ${type}`);
    await wire.exchange(query(`CREATE TABLE every (${columns})`));
    const inserted = await wire.exchange(
      parse(`INSERT INTO every VALUES (${columns.map(() => '?')})`),
      bind({ formats: [1], values: Object.values(values).map((hex) => Buffer.from(hex, 'hex')) }),
      execute(),
      sync(),
    );
    assert.equal(tagsOf(inserted), '12CZ');
    const read = [parse('SELECT * FROM every'), bind({ results: [1] }), execute(), sync()];
    assert.deepEqual(dataOf(await wire.exchange(...read), 'hex'), [Object.values(values)]);
    assert.equal(
      (await select('SELECT * FROM every')).join('|'),
      't|-2|7|9223372036854775807|0.1|0.1|-12345.60|1999-12-31|2000-01-01 00:00:00.001|é|\\x00ff',
    );
  });

  test('COPY takes data cut anywhere, also when Execute starts it', async () => {
    const bytes = [...Buffer.from('1,é😀\n2,""\n3,')].map((byte) => copyData([byte]));
    wire.send(parse('COPY t FROM STDIN CSV'), bind(), execute(), sync());
    await wire.until('G');
    const received = await wire.exchange(...bytes, copyDone(), sync());
    assert.equal(String(received[0].body), 'COPY 3\0');
    assert.deepEqual(await select('SELECT s FROM t ORDER BY n'), ['é😀', '', null]);
  });

  test('a COPY that fails leaves nothing, and its remaining data is dropped', async () => {
    const copy = query('COPY t FROM STDIN CSV');
    const givenUp = await wire.exchange(copy, copyData('1,a\n\\.\n'), copyFail('no more'));
    assert.match(errorOf(givenUp).M, /no more/);
    assert.equal(tagsOf(await wire.exchange(copy, copyData('1,a\nx\r,b\n'))), 'GEZ');
    wire.send(copyData('3,c\n'), copyDone());
    assert.deepEqual(await select('SELECT COUNT(*) FROM t'), ['0']);
  });

  test('a cancel reaches a COPY that waits for data', async () => {
    wire.send(query('COPY t FROM STDIN'));
    await wire.until('G');
    await wire.cancel();
    assert.equal(errorOf(await wire.until()).C, '57014');
  });

  test('text that is not UTF-8 is an error that the connection survives', async () => {
    const received = await wire.exchange(frame('Q', Buffer.from("SELECT '\xe9'\0", 'latin1')));
    assert.deepEqual([tagsOf(received), errorOf(received).C], ['EZ', '22021']);
  });

  test('an unknown client encoding is refused by name', async () => {
    const startup = messages.startup({ user: 'informix', client_encoding: 'EBCDIC' });
    const received = await (await openSocket(server.port)).exchange(startup);
    assert.match(errorOf(received).M, /EBCDIC is not supported/);
  });

  test('an unknown message ends the connection', async () => {
    const received = await wire.exchange(frame('?'));
    assert.deepEqual([tagsOf(received), errorOf(received).S], ['E', 'FATAL']);
  });

  test('a message over the limit ends the connection before it is read', async () => {
    const received = await wire.exchange(Buffer.from('Q'), int32(2 ** 30));
    assert.match(errorOf(received).M, /over the limit/);
  });
});
