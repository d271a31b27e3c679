/** Shorthand for writing expected trees, and table-driven checks against them. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseStatement } from '../../src/parser/index.ts';
import { SqlError } from '../../src/types/sql-error.ts';

/** A tree without its offsets and absent fields. */
export function plain(node) {
  if (Array.isArray(node)) return node.map(plain);
  if (node === null || typeof node !== 'object') return node;
  const kept = Object.entries(node).filter(
    ([key, value]) => key !== 'offset' && value !== undefined,
  );
  return Object.fromEntries(kept.map(([key, value]) => [key, plain(value)]));
}

export const statementOf = (sql, options?) => parseStatement(sql, options).statement;

/** One test for each `[sql, expected]`; `sql` may be a list of spellings of the same thing. */
export function parsesAs(parse, cases) {
  for (const [spellings, expected] of cases) {
    for (const sql of [spellings].flat()) {
      test(sql.replace(/\s+/g, ' '), () => assert.deepEqual(plain(parse(sql)), plain(expected)));
    }
  }
}

export function errorOf(sql, options?) {
  try {
    parseStatement(sql, options);
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
  return assert.fail(`parsed: ${sql}`);
}

export const named = (name, more = {}) => ({ name, ...more });
export const ref = (...path) => ({ kind: 'name', path });
export const num = (text) => ({ kind: 'number', text: String(text) });
export const str = (value) => ({ kind: 'string', value });
export const op = (name, ...args) => ({ kind: 'operator', name, args });
export const cmp = (left, operator, right) => ({ kind: 'comparison', operator, left, right });
export const not = (operand) => ({ kind: 'not', operand });
export const call = (name, ...args) => ({ kind: 'call', name: { name }, args });
export const builtin = (kind, more = {}) => ({ kind: 'builtin', type: { kind, ...more } });
export const userType = (name) => ({ kind: 'named', name: { name } });
export const item = (expression, alias?) => ({ kind: 'expression', expression, alias });
export const table = (name, alias?) => ({
  kind: 'table',
  name: { name },
  alias: alias && { name: alias },
});
export const select = (items, from, more = {}) => ({
  kind: 'select',
  directives: [],
  distinct: false,
  items,
  from,
  groupBy: [],
  ...more,
});
export const query = (body, more = {}) => ({ with: [], body, orderBy: [], ...more });

export const [a, b, c] = ['a', 'b', 'c'].map((name) => ref(name));
export const INT = builtin('integer');
export const STAR = { kind: 'star', path: [] };

/** `SELECT a FROM t`, and its body. */
export const A_FROM_T = select([item(a)], [table('t')]);
export const SIMPLE_QUERY = query(A_FROM_T);
