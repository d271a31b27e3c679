import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseCommandOptions } from '../../src/server/backend/command-options.ts';
import { Spool } from '../../src/server/backend/spool.ts';
import { challenge, makeVerifier } from '../../src/server/scram.ts';
import { decodeNumeric, encodeNumeric } from '../../src/server/values/numeric.ts';
import { microsFromTicks, ticksFromMicros } from '../../src/server/values/timestamps.ts';
import { timestampText } from '../../src/server/values/timestamps.ts';
import { FrameReader } from '../../src/server/wire/frames.ts';
import { decodeMessage, decodeOpening } from '../../src/server/wire/frontend.ts';
import { MessageWriter } from '../../src/server/wire/message-writer.ts';
import { errorReport } from '../../src/server/wire/report.ts';
import { Errors } from '../../src/types/conditions.ts';
import { SqlError } from '../../src/types/sql-error.ts';
import { Decimal } from '../../src/types/value.ts';
import { dataOf, errorOf, int32, messages } from '../support/wire-client.ts';

const SEEDED = { seed: 1, numRuns: 500 };

test('messages decode alike however the stream is cut', () => {
  const stream = Buffer.concat([
    messages.parse("SELECT 'é', $1", { name: 's', oids: [23] }),
    messages.bind({ statement: 's', formats: [1], values: [int32(7), null] }),
    messages.execute(),
    messages.sync(),
  ]);
  const expected = [
    { kind: 'parse', name: 's', sql: "SELECT 'é', $1", parameterOids: [23] },
    {
      kind: 'bind',
      portal: '',
      statement: 's',
      parameterFormats: ['binary'],
      parameters: [int32(7), null],
      resultFormats: [],
    },
    { kind: 'execute', portal: '', maxRows: Infinity },
    { kind: 'sync' },
  ];
  for (let size = 1; size <= stream.length; size++) {
    const reader = new FrameReader();
    const decoded = [];
    for (let at = 0; at < stream.length; at += size) {
      reader.push(stream.subarray(at, at + size));
      for (let next = reader.next(); next; next = reader.next()) decoded.push(decodeMessage(next));
    }
    assert.deepEqual(decoded, expected);
  }
});

test('a length over the limit is refused before the body arrives', () => {
  const reader = new FrameReader(100);
  reader.push(Buffer.concat([Buffer.from('Q'), int32(101)]));
  assert.throws(() => reader.next(), /101 bytes is over the limit of 100/);
});

test('random bytes either decode or raise a SqlError', () => {
  const tags = fc.constantFrom(...'BCDEFHPQSXcdf?');
  const bodies = fc.array(fc.constantFrom(0, 0, 0, 1, 3, 83, 255)).map(Buffer.from);
  const property = fc.property(tags, bodies, (tag, body) => {
    for (const decode of [() => decodeMessage({ tag, body }), () => decodeOpening(body)]) {
      try {
        decode();
      } catch (error) {
        assert.ok(error instanceof SqlError, error);
      }
    }
  });
  fc.assert(property, SEEDED);
});

test('an error carries its codes, its context, and a position in characters of the query', () => {
  const error = new SqlError(Errors.duplicateKey, 'Twice: \0.', { offset: 2 });
  error.context.push('in f', 'in g');
  const out = new MessageWriter();
  out.report(errorReport(error, { query: "'😀'; a b", offset: 6 }));
  assert.deepEqual(errorOf([{ tag: 'E', body: Buffer.from(out.take()).subarray(5) }]), {
    S: 'ERROR',
    V: 'ERROR',
    C: '23505',
    M: 'Twice: \ufffd.',
    D: 'SQLCODE=-239 ISAM=-100',
    P: '8',
    W: 'in f\nin g',
  });
});

test('the message of a syntax error gives its place in the whole query', () => {
  const error = new SqlError(Errors.syntax, 'Syntax error at line 1, column 3: no.', { offset: 2 });
  const { message } = errorReport(error, { query: 'a;\nb; c d', offset: 6 });
  assert.equal(message, 'Syntax error at line 2, column 6: no.');
});

test('decimals have their binary form, and survive it', () => {
  assert.equal(encodeNumeric('-12345.60').toString('hex'), '0003000140000002000109291770');
  assert.equal(encodeNumeric('0.00').toString('hex'), '0000000000000002');
  const property = fc.property(fc.bigInt(), fc.integer({ min: -130, max: 90 }), (digits, power) => {
    const text = new Decimal(`${digits}e${power}`).toFixed();
    assert.equal(decodeNumeric(encodeNumeric(text)), text);
  });
  fc.assert(property, SEEDED);
});

test('timestamps count from 2000 on the wire, and print on both sides of 1970', () => {
  assert.equal(timestampText(ticksFromMicros(0n)), '2000-01-01 00:00:00');
  assert.equal(timestampText(ticksFromMicros(10_500_000n)), '2000-01-01 00:00:10.5');
  assert.equal(timestampText(-1n), '1969-12-31 23:59:59.99999');
  assert.equal(ticksFromMicros(microsFromTicks(-123n)), -123n);
});

test('SCRAM agrees with the example of RFC 7677, and refuses another proof', () => {
  const verifier = makeVerifier('pencil', Buffer.from('W22ZaJ0SNY7soEsUEjb6gQ==', 'base64'));
  const [clientNonce, serverNonce] = ['rOprNGfwEbeRWgbNEkqO', '%hvYDpWUa2RaTCAfuxFIlj)hNlF$k0'];
  const { verify } = challenge(verifier, `n,,n=user,r=${clientNonce}`, serverNonce);
  const response = (proof) => `c=biws,r=${clientNonce}${serverNonce},p=${proof}`;
  assert.equal(
    verify(response('dHzbZapWIk4jUhN+Ute9ytag9zjfMHgsqmmiz7AndVQ=')),
    'v=6rriTRBi23WpRR/wtup+mMhUZUn/dB5nLTJRsjl95G4=',
  );
  assert.equal(verify(response('AAAA')), undefined);
});

test('connection options have three spellings, and may hold blanks', () => {
  const options = parseCommandOptions('-c DBDATE=DMY4/ -ca=b\\ c --d-e=');
  assert.deepEqual(Object.fromEntries(options), { dbdate: 'DMY4/', a: 'b c', d_e: '' });
  assert.throws(() => parseCommandOptions('-x'), /-c name=value/);
});

test('a spool that has overflowed to its file gives its rows back in order', () => {
  const spool = new Spool();
  const rows = Array.from({ length: 5000 }, (_, index) => [`${index}`.padEnd(1000), null]);
  for (const row of rows) spool.add(row);
  const taken = [];
  while (spool.hasRows) taken.push({ tag: 'D', body: spool.take().subarray(5) });
  spool.close();
  assert.deepEqual(dataOf(taken), rows);
});
