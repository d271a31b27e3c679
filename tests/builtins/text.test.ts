import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { substringFunction } from '../../src/engine/builtins/index.ts';
import { INTEGER } from '../../src/types/sql-type.ts';
import { char, set, TEXT } from '../types/support.ts';
import { as, call, fails, gives } from './support.ts';

const padded = as(char(5), 'ab');

test('lengths', () => {
  gives(call('length', 'é  '), '2');
  gives(call('length', as(TEXT, 'é  ')), '4');
  gives(call('octet_length', 'é  '), '4');
  gives(call('char_length', '😀  '), '3');
  gives(call('cardinality', as(set(INTEGER), 'SET{1,2,2}')), '2');
});

test('concatenation keeps padding, takes numbers, and gives NULL for NULL', () => {
  gives(call('concat', padded, 1), 'ab   1');
  gives(call('concat', 'a', null), null);
});

test('parts of a string', () => {
  gives(call('substr', 'a😀cde', 2, 2), '😀c');
  gives(call('substr', 'abcde', 0, 2), 'ab');
  gives(call('substr', 'abcde', -2), 'de');
  gives(call('substring', 'abcde', -1, 4), 'ab');
  gives(call('left', 'abc', 2), 'ab');
  gives(call('right', 'abc', 5), 'abc');
  gives(call('right', 'abc', -1), '');
});

test('subscripts count bytes', () => {
  gives(call(substringFunction(2, 4), padded), 'b  ', 'CHAR(3)');
  gives(call(substringFunction(2, 5), 'éabé'), ' ab ');
  fails(-306, substringFunction(2, 6), padded);
});

test('trimming and padding', () => {
  gives(call('trim', '  a b\t '), 'a b\t');
  gives(call('ltrim', 'xyxay', 'xy'), 'ay');
  gives(call('rtrim', 'xay😀', 'y😀'), 'xa');
  gives(call('lpad', 'ab', 5, '-_'), '-_-ab');
  gives(call('rpad', 'abc', 2), 'ab');
  fails(-25700, 'lpad', 'a', 2_000_000_000);
});

test('case', () => {
  gives(call('upper', padded), 'AB   ', 'CHAR(5)');
  gives(call('upper', 'éßa'), 'ÉßA');
  gives(call('initcap', "o'NEIL van-élk"), "O'Neil Van-Élk");
});

test('searching and replacing', () => {
  gives(call('instr', 'b😀nana', 'na'), '3');
  gives(call('instr', 'banana', 'a', 3, 2), '6');
  gives(call('instr', 'banana', 'a', -2), '4');
  gives(call('instr', 'aa', 'a', -1, 3), '0');
  gives(call('charindex', 'n', 'banana', 4), '5');
  gives(call('replace', 'banana', 'an', '$&'), 'b$&$&a');
  gives(call('replace', 'banana', 'a'), 'bnn');
  gives(call('chr', call('ascii', 'é')), 'é');
});

test('LIKE', () => {
  gives(call('like', 'a\n😀', 'a__'), 't');
  gives(call('like', 'Ab', 'a%'), 'f');
  gives(call('like', '50%', '50\\%'), 't');
  gives(call('like', '50x', '50!%', '!'), 'f');
  gives(call('like', call('upper', padded), '%B'), 't');
  fails(-219, 'like', 1, '1');
  fails(-25700, 'like', 'a', 'a', '!!');
});

test('MATCHES', () => {
  gives(call('matches', 'cat', '[a-c]?*'), 't');
  gives(call('matches', 'cat', '[^a-c]*'), 'f');
  gives(call('matches', '-', '[a-]'), 't');
  gives(call('matches', 'a*[', 'a\\*['), 't');
  gives(call('matches', padded, '??'), 't');
});

test('LIKE agrees with a regular expression', () => {
  const over = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 6 });
  const agrees = (text, pattern) => {
    const expected = new RegExp(`^${pattern.replaceAll('%', '.*').replaceAll('_', '.')}$`, 'u');
    assert.equal(call('like', text, pattern).constant, expected.test(text));
  };
  fc.assert(fc.property(over('ab😀'), over('ab😀%%_'), agrees), { seed: 1, numRuns: 3000 });
});

test('many wildcards do not make a match slow', () => {
  gives(call('like', 'a'.repeat(30_000), `${'%a'.repeat(50)}%b`), 'f');
});
