import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import * as api from '../../src/udr-api/index.ts';
import { temporaryFolder } from '../support/environment.ts';
import { run, scabbard } from '../support/processes.ts';

const { defineAccessMethod, defineFunction, defineType, operator, sql } = api;

test('the compiler rejects wrong definitions', async () => {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status, stdout } = await run(process.execPath, [tsc, '-p', import.meta.dirname]);
  assert.equal(status, 0, stdout);
});

test('so does the server, which does not check types', () => {
  const type = { name: 't', parse: String, print: String };
  const routine = { name: 'f', args: [sql.integer], returns: sql.boolean, run: Boolean };
  const method = {
    name: 'm',
    key: sql.integer,
    strategies: { equal: operator('=', sql.integer) },
    insert() {},
    delete() {},
    scan: { equal: () => [] },
  };
  const cases = [
    [defineType, { ...type, name: 'a b' }, /needs a SQL name .* but has 'a b'/],
    [defineType, { ...type, encode() {} }, /both encode and decode/],
    [defineType, { ...type, length: 1, maxLength: 2 }, /both length and maxLength/],
    [defineFunction, { ...routine, args: ['integer'] }, /needs a type, .* for args\[0\]/],
    [defineFunction, { ...routine, async run() {} }, /cannot have an async run/],
    [defineAccessMethod, { ...method, delete: undefined }, /needs a function for delete/],
    [defineAccessMethod, { ...method, *insert() {} }, /cannot have a generator for insert/],
    [defineAccessMethod, { ...method, scan: {} }, /needs a function for scan.equal/],
    [defineAccessMethod, { ...method, scanTree() {} }, /either scan or scanTree/],
    [defineAccessMethod, { ...method, key: sql.float }, /must take a float/],
    [defineAccessMethod, { ...method, strategies: [routine] }, /needs an object/],
    [defineAccessMethod, { ...method, costs() {} }, /has no member costs/],
  ];
  for (const [define, spec, message] of cases) assert.throws(() => define(spec), message);
});

test('CREATE EXTENSION says what a module lacks', async () => {
  const modules = temporaryFolder({
    'plain.ts': 'export const f = () => 1;',
    'shy.ts': `
      import { defineAccessMethod, defineFunction, sql } from 'scabbard-db/udr-api';
      const above = defineFunction({ name: 'above', args: [sql.integer, sql.integer], returns: sql.boolean, run: (a, b) => a > b });
      export const m = defineAccessMethod({
        name: 'm', key: sql.integer, strategies: { above }, insert() {}, delete() {}, scan: { above: () => [] },
      });`,
    'wrong.ts': `import { defineType } from 'scabbard-db/udr-api';\nexport const t = defineType({ name: 't' });`,
  });
  const script = ['plain', 'shy', 'wrong'].map((name) => `CREATE EXTENSION ${name};`).join('');
  const { stderr } = await scabbard(['sql', '--modules', modules, '-c', script]);
  assert.match(stderr, /Module plain exports nothing from defineType/);
  assert.match(stderr, /needs the function above\(integer, integer\)\. Export it from module shy/);
  assert.match(stderr, /type t needs a function for parse, but has undefined.*\s+wrong\.ts:2/);
});
