/** Binds and runs calls the way the engine does, so that a test reads much like SQL. */
import assert from 'node:assert/strict';
import { builtinAggregate, builtinFunction } from '../../src/engine/builtins/index.ts';
import { conversion } from '../../src/types/conversion.ts';
import { INTEGER, NULL_TYPE, STRING } from '../../src/types/sql-type.ts';
import { typeName } from '../../src/types/type-names.ts';
import { assertFails, environment, parse, print } from '../types/support.ts';

export const env = environment({
  user: 'ann',
  sessionId: 7,
  databaseName: 'stores',
  diagnostics: { serial: 11, serial8: 12n, bigserial: 13n, rowCount: 3 },
});

/** `text::type` */
export function as(type, text) {
  return { type, constant: parse(type, text) };
}

/** A JavaScript string, integer or null stands for that literal. */
function argument(value) {
  if (value === null) return { type: NULL_TYPE, constant: null };
  if (typeof value === 'object') return value;
  return { type: typeof value === 'string' ? STRING : INTEGER, constant: value };
}

function converted({ type, constant }, to) {
  const { apply } = conversion(type, to, env);
  return constant === null || !apply ? constant : apply(constant);
}

export function bind(builtin, ...values) {
  const resolved = typeof builtin === 'string' ? builtinFunction(builtin) : builtin;
  return resolved(values.map(argument), env);
}

export function call(builtin, ...values) {
  const { parameters, result, apply } = bind(builtin, ...values);
  const inputs = values.map((value, index) => converted(argument(value), parameters[index]));
  return { type: result, constant: inputs.includes(null) ? null : apply(...inputs) };
}

export function aggregate(name, type, texts) {
  const { parameter, result, start } = builtinAggregate(name)(type, env);
  const accumulator = start();
  for (const text of texts) accumulator.add(converted(as(type, text), parameter));
  return { type: result, constant: accumulator.result() };
}

/** Checks the text of a result and, if one is given, the name of its type. */
export function gives({ type, constant }, text, expectedType = typeName(type)) {
  assert.equal(constant === null ? null : print(type, constant), text);
  assert.equal(typeName(type), expectedType);
}

export function fails(sqlcode, builtin, ...values) {
  assertFails(sqlcode, () => call(builtin, ...values));
}
