import assert from 'node:assert/strict';
import { test } from 'node:test';
import { builtinAggregate, builtinFunction } from '../../src/engine/builtins/index.ts';
import { call, fails, gives } from './support.ts';

test('DBINFO and USER tell about the session', () => {
  const options = [
    'sqlca.sqlerrd1',
    'serial8',
    'bigserial',
    'sqlca.sqlerrd2',
    'SessionId',
    'dbname',
  ];
  const values = options.map((option) => call('dbinfo', option).constant);
  assert.deepEqual(values, [11, 12n, 13n, 3, 7, 'stores']);
  gives(call('user'), 'ann');
  gives(call('dbinfo', 'utc_to_datetime', call('dbinfo', 'utc_current')), '2024-03-09 10:15:30');
  assert.match(call('dbinfo', 'version', 'full').constant, /^Scabbard Version \d/);
  fails(-999, 'dbinfo', 'coserverid');
});

test('the members of JavaScript objects are not functions', () => {
  assert.equal(builtinFunction('constructor'), undefined);
  assert.equal(builtinAggregate('__proto__'), undefined);
});
