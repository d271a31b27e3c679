import assert from 'node:assert/strict';
import { test } from 'node:test';
import { builtinAggregate } from '../../src/engine/builtins/index.ts';
import { BIGINT, DATE, FLOAT, INTEGER, STRING } from '../../src/types/sql-type.ts';
import { decimal, interval, money } from '../types/support.ts';
import { aggregate, env, gives } from './support.ts';

test('of no values, COUNT is 0 and the others are NULL', () => {
  gives(aggregate('count', STRING, []), '0', 'INTEGER');
  for (const name of ['sum', 'avg', 'min', 'max', 'range', 'stdev', 'variance']) {
    for (const type of [INTEGER, BIGINT, FLOAT, decimal(8, 2)])
      gives(aggregate(name, type, []), null);
  }
});

test('a sum of integers loses no digit', () => {
  const sum = builtinAggregate('sum')(INTEGER, env).start();
  for (let count = 0; count < 5_000_001; count++) sum.add(2_147_483_647);
  assert.equal(sum.result().toFixed(), String(5_000_001n * 2_147_483_647n));
  gives(aggregate('sum', BIGINT, ['9223372036854775807', '2']), '9223372036854775809');
});

test('sums and averages', () => {
  gives(aggregate('sum', money(3, 2), ['9.10', '9.20']), '$18.30', 'MONEY(32,2)');
  gives(aggregate('avg', INTEGER, ['3', '4']), '3.5', 'DECIMAL(32)');
  gives(aggregate('avg', FLOAT, ['3', '4']), '3.5', 'FLOAT');
  gives(aggregate('sum', interval('hour', 2, 'minute'), ['99:30', '1:00']), '100:30');
  gives(aggregate('avg', interval('hour', 2, 'minute'), ['1:00', '2:00']), '1:30');
  assert.equal(builtinAggregate('sum')(DATE, env), undefined);
});

test('extremes and ranges', () => {
  gives(aggregate('min', STRING, ['b', 'B', 'a']), 'B');
  gives(aggregate('max', decimal(3, 1), ['9.5', '10']), '10.0');
  gives(aggregate('range', INTEGER, ['-2147483647', '0', '2147483647']), '4294967294');
  gives(aggregate('range', DATE, ['03/01/2024', '02/01/2024']), '29');
});

test('VARIANCE and STDEV are those of the population', () => {
  const values = [2, 4, 4, 4, 5, 5, 7, 9];
  gives(aggregate('variance', INTEGER, values.map(String)), '4');
  gives(aggregate('stdev', INTEGER, values.map(String)), '2');
  gives(aggregate('stdev', INTEGER, ['5']), '0');
  gives(aggregate('variance', FLOAT, ['1000000001', '1000000003']), '1');
});
