import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { needs, sharedPath, temporaryFolder } from '../support/environment.ts';
import { describeFailure, runFile } from './runner.ts';

const SUITE = 'data/sqllogictest';
/** Prime, as the index files ask each query of five tables in turn. */
const STRIDE = 29;

test('every 29th query of the suite gives its result', needs({ shared: SUITE }), async (t) => {
  for (const name of fs.readdirSync(sharedPath(SUITE))) {
    await t.test(name, () => {
      const { passed, failures } = runFile(sharedPath(SUITE, name), STRIDE);
      assert.deepEqual(failures.map(describeFailure), []);
      assert.ok(passed > 0);
    });
  }
});

test('the runner tells a wrong result from one that needs integer division', () => {
  const records = [
    'query I nosort\nSELECT 8 / 2\n----\n4',
    'query I nosort\nSELECT 7 / 2 * 2\n----\n6',
    'query I nosort\nSELECT 7 / 2 * 2\n----\n5',
    'query I nosort\nSELECT 7.0 / 2 * 2\n----\n6',
    'onlyif mysql\nquery I nosort\nSELECT 7 DIV 2\n----\n3',
    'statement error\nSELECT 1',
    'statement ok\nDROP VIEW never_made',
    'halt',
    'statement ok\nnot reached',
  ];
  const folder = temporaryFolder({ 'own.test': records.join('\n\n') });
  const { passed, integerDivision, failures } = runFile(`${folder}/own.test`);
  assert.deepEqual([passed, integerDivision], [1, 1]);
  assert.deepEqual(
    failures.map(({ record }) => record.sql),
    ['SELECT 7 / 2 * 2', 'SELECT 7.0 / 2 * 2', 'SELECT 1', 'DROP VIEW never_made'],
  );
});
