import assert from 'node:assert/strict';
import { test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { runFile } from './runner.ts';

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
