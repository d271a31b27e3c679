import assert from 'node:assert/strict';
import { test } from 'node:test';
import { currentFunction, extendFunction, unitsFunction } from '../../src/engine/builtins/index.ts';
import { DATE } from '../../src/types/sql-type.ts';
import { datetime, interval } from '../types/support.ts';
import { as, bind, call, fails, gives } from './support.ts';

const date = (text) => as(DATE, text);
const minute = (text) => as(datetime('year', 'minute'), text);
const units = (count, unit) => call(unitsFunction(unit), count);

test('the clock', () => {
  gives(call('today'), '03/09/2024');
  gives(call('sysdate'), '2024-03-09 10:15:30.25000');
  gives(call(currentFunction(datetime('hour', 'fraction', 1))), '10:15:30.2');
  assert.ok(bind('today').variant);
});

test('EXTEND cuts, and fills from the clock', () => {
  gives(call(extendFunction(datetime('month', 'hour')), minute('2020-06-30 23:59')), '06-30 23');
  const leapDay = as(datetime('month', 'day'), '02-29');
  gives(call(extendFunction(datetime('year', 'minute')), leapDay), '2024-02-29 00:00');
});

test('dates count in days', () => {
  gives(call('minus', date('03/01/2024'), date('02/01/2024')), '29', 'INTEGER');
  gives(call('minus', date('03/01/2024'), '02/01/2024'), '29');
  gives(call('minus', date('03/01/2024'), '1'), '02/29/2024');
  gives(call('plus', 1, date('12/31/2023')), '01/01/2024', 'DATE');
  fails(-1204, 'plus', date('12/31/9999'), 1);
  fails(-1266, 'plus', date('01/01/2024'), date('01/01/2024'));
});

test('the difference of two datetimes has the fields of the first', () => {
  const second = as(datetime('year', 'second'), '2024-03-01 12:00:59');
  gives(call('minus', minute('2024-03-09 10:15'), second), '7 22:15', 'INTERVAL DAY(8) TO MINUTE');
  gives(call('minus', minute('2024-03-09 10:15'), date('03/10/2024')), '-0 13:45');
  const month = (text) => as(datetime('year', 'month'), text);
  gives(call('minus', month('2024-03'), month('2020-09')), '3-06');
});

test('a datetime moves by an interval, and is never clamped', () => {
  gives(call('plus', minute('2024-02-28 23:30'), units(45, 'minute')), '2024-02-29 00:15');
  gives(call('plus', units(1, 'year'), date('03/09/2024')), '2025-03-09', 'DATETIME YEAR TO DAY');
  gives(call('minus', as(datetime('hour', 'minute'), '00:30'), units(1, 'hour')), '23:30');
  fails(-1267, 'plus', date('01/31/2024'), units(1, 'month'));
  fails(-1267, 'plus', date('01/01/2024'), units(999_999_999, 'day'));
  fails(-1266, 'plus', minute('2024-03-09 10:15'), units(1, 'second'));
  fails(-1266, 'plus', minute('2024-03-09 10:15'), 1);
});

test('intervals add within a class and scale by numbers', () => {
  const span = as(interval('hour', 2, 'minute'), '1:30');
  gives(call('plus', units(1, 'day'), span), '1 01:30');
  gives(call('times', '2.5', span), '3:45');
  gives(call('divide', span, 4), '0:22');
  gives(call('divide', span, units(1, 'hour')), '1.5');
  gives(call('negate', span), '-1:30');
  gives(units(1500, 'fraction'), '1.500');
  fails(-1266, 'plus', span, units(1, 'month'));
  fails(-1202, 'divide', span, 0);
  fails(-1265, unitsFunction('second'), 1_000_000_000);
});

test('parts of a date', () => {
  const parts = ['year', 'quarter', 'month', 'day', 'weekday'];
  const values = parts.map((part) => call(part, minute('2024-03-09 10:15')).constant);
  assert.deepEqual(values, [2024, 1, 3, 9, 6]);
  gives(call('weekday', '12/30/1899'), '6');
  gives(call('date', 1), '01/01/1900');
  gives(call('mdy', 2, 29, 2024), '02/29/2024');
  fails(-1206, 'mdy', 2, 29, 2023);
});

test('months', () => {
  gives(call('add_months', date('01/31/2024'), 1), '02/29/2024');
  gives(call('add_months', minute('2024-03-31 10:15'), -13), '2023-02-28 10:15');
  gives(call('last_day', date('02/01/2100')), '02/28/2100');
  gives(call('months_between', date('02/29/2024'), date('01/31/2024')), '1');
  gives(call('months_between', minute('2024-02-16 12:00'), date('01/01/2024')), '1.5');
});

test('ROUND and TRUNC', () => {
  const moment = minute('2024-07-17 12:30');
  gives(call('trunc', moment), '07/17/2024');
  gives(call('trunc', moment, 'month'), '2024-07-01 00:00');
  gives(call('trunc', date('07/17/2024'), 'DAY'), '07/14/2024');
  gives(call('round', moment, 'YEAR'), '2025-01-01 00:00');
  gives(call('round', moment, 'HH'), '2024-07-17 13:00');
  fails(-25700, 'trunc', moment, 'fortnight');
});

test('TO_CHAR', () => {
  gives(call('to_char', call('sysdate'), '%Y-%m-%d %H:%M:%S.%F3'), '2024-03-09 10:15:30.250');
  gives(
    call('to_char', date('03/09/2024'), '%A %e %b %y, %I %p %%'),
    'Saturday  9 Mar 24, 12 AM %',
  );
  gives(call('to_char', 12), '12');
  fails(-999, 'to_char', date('03/09/2024'), '%Q');
});

test('TO_DATE', () => {
  gives(call('to_date', '20200630', '%Y%m%d'), '2020-06-30 00:00:00.00000');
  gives(call('to_date', 'JUNE 3, 21 1:05 pm', '%B %d, %y %I:%M %p'), '2021-06-03 13:05:00.00000');
  gives(call('to_date', '08:30', '%R'), '2024-03-09 08:30:00.00000');
  fails(-1262, 'to_date', '2020/06', '%Y-%m');
  fails(-1263, 'to_date', '2020-13', '%Y-%m');
  fails(-1264, 'to_date', '2020-06-30', '%Y-%m');
});
