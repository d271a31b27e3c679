import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BIGINT, BOOLEAN, FLOAT, NULL_TYPE, SMALLINT } from '../../src/types/sql-type.ts';
import { decimal, money, OPAQUE } from '../types/support.ts';
import { as, bind, call, fails, gives } from './support.ts';

const price = as(money(6, 2), '12.50');

test('integers stay integers, and overflow is an error', () => {
  gives(call('plus', as(SMALLINT, '32767'), as(SMALLINT, '1')), '32768', 'INTEGER');
  gives(call('times', as(BIGINT, '3037000499'), as(BIGINT, '3037000499')), '9223372030926249001');
  fails(-1215, 'plus', 2147483647, 1);
  fails(-1215, 'minus', -2147483647, 1);
  fails(-1284, 'times', as(BIGINT, '4611686018427387904'), 2);
  fails(-1226, 'times', as(FLOAT, '1e308'), 10);
});

test('no result is a negative zero', () => {
  assert.equal(call('times', 0, -5).constant, 0);
  assert.equal(call('negate', 0).constant, 0);
  assert.equal(call('mod', -4, 2).constant, 0);
});

test('a quotient is a floating DECIMAL', () => {
  gives(call('divide', 7, 2), '3.5', 'DECIMAL(32)');
  gives(call('divide', 2, 3), `0.${'6'.repeat(31)}7`);
  fails(-1202, 'divide', 1, 0);
  fails(-1202, 'divide', as(FLOAT, '1'), 0);
});

test('decimals are exact and keep their scale', () => {
  gives(call('plus', as(decimal(2, 2), '.10'), as(decimal(1, 1), '.2')), '0.30', 'DECIMAL(3,2)');
  gives(call('plus', as(decimal(32, 2), '1.50'), 1), '2.50');
  gives(call('minus', as(decimal(32, 0), '9'.repeat(32)), 1), `${'9'.repeat(31)}8`);
  gives(call('times', price, 3), '$37.50');
  gives(call('divide', price, 3), '$4.17');
  gives(call('divide', price, price), '1');
});

test('text, NULL and untyped parameters are taken as numbers', () => {
  gives(call('plus', '1.5', 1), '2.5');
  gives(call('plus', null, 1), null, 'INTEGER');
  assert.equal(bind('times', 2, { type: NULL_TYPE }).parameters[1].kind, 'decimal');
  fails(-1213, 'plus', 'one', 1);
});

test('a function is not found for arguments that it cannot take', () => {
  assert.equal(bind('plus', 1, as(BOOLEAN, 't')), undefined);
  assert.equal(bind('plus', 1, { type: OPAQUE }), undefined);
  assert.equal(bind('abs'), undefined);
  assert.equal(bind('abs', 1, 2), undefined);
});

test('rounding', () => {
  const number = as(decimal(5, 3), '-24.536');
  gives(call('round', number), '-25');
  gives(call('round', number, 2), '-24.54');
  gives(call('round', number, -1), '-20');
  gives(call('trunc', number, 1), '-24.5');
  gives(call('ceil', number), '-24');
  gives(call('floor', number), '-25');
  gives(call('round', as(decimal(2, 1), '9.9')), '10');
  gives(call('round', 1250, -2), '1300');
  gives(call('round', as(FLOAT, '1.005'), 2), '1.01', 'FLOAT');
  gives(call('round', call('divide', 7, 2), 2), '3.50');
});

test('signs and remainders', () => {
  gives(call('abs', as(decimal(3, 2), '-1.50')), '1.50');
  gives(call('sign', as(BIGINT, '-9')), '-1', 'INTEGER');
  gives(call('mod', -7, 3), '-1');
  gives(call('mod', '7.9', '2.9'), '1');
  fails(-1202, 'mod', 1, 0);
});

test('powers, logarithms and angles', () => {
  gives(call('pow', 2, 10), '1024', 'FLOAT');
  gives(call('root', -1000, 3), '-10');
  gives(call('root', 16), '4');
  gives(call('log10', 1000), '3');
  gives(call('logn', call('exp', 1)), '1');
  gives(call('degrees', call('atan2', 1, 1)), '45');
  fails(-25700, 'sqrt', -1);
  fails(-25700, 'logn', 0);
  fails(-1226, 'exp', 1000);
});

test('bits and text', () => {
  gives(call('bitand', 12, 10), '8', 'INTEGER');
  gives(call('bitor', as(BIGINT, '4294967296'), 1), '4294967297', 'BIGINT');
  gives(call('hex', 255), '0x000000FF');
  gives(call('hex', -1), '0xFFFFFFFF');
  gives(call('hex', as(BIGINT, '1')), '0x0000000000000001');
  gives(call('to_number', '$1,000.125'), '1000.125');
});

test('GREATEST and LEAST', () => {
  gives(call('greatest', 9, '10', as(decimal(2, 1), '9.5')), '10');
  gives(call('least', 'b', 'a'), 'a');
  gives(call('least', 1, null), null);
});
