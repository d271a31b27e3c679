/**
 * The built-in functions and aggregates, by lower-case name. An operator goes by the name of the
 * function that it stands for. Those that evaluate their arguments lazily, such as NVL and DECODE,
 * belong to the binder.
 */
import { POSTGRES_AGGREGATES } from '../postgres/functions/aggregates.ts';
import { AGGREGATES } from './aggregates.ts';
import { BSON_FUNCTIONS } from './bson/functions.ts';
import type { Builtin, BuiltinAggregate } from './builtin.ts';
import { CATALOG_FUNCTIONS } from './catalog.ts';
import { GENERAL_FUNCTIONS } from './general.ts';
import { LARGE_OBJECT_FUNCTIONS } from './large-objects.ts';
import { MATH_FUNCTIONS } from './numbers/math.ts';
import { OPERATORS } from './operators.ts';
import { PROCEDURES } from './procedures.ts';
import { SESSION_FUNCTIONS } from './session.ts';
import { checked } from './signatures.ts';
import { PATTERN_OPERATORS } from './text/patterns.ts';
import { STRING_FUNCTIONS } from './text/strings.ts';
import { DATE_FUNCTIONS } from './time/dates.ts';
import { FORMAT_FUNCTIONS } from './time/formats.ts';

export { substringFunction, withSubstring } from './text/subscripts.ts';
export { currentFunction, extendFunction, unitsFunction } from './time/dates.ts';

const FUNCTION_TABLES = [
  OPERATORS,
  MATH_FUNCTIONS,
  STRING_FUNCTIONS,
  PATTERN_OPERATORS,
  DATE_FUNCTIONS,
  FORMAT_FUNCTIONS,
  BSON_FUNCTIONS,
  GENERAL_FUNCTIONS,
  SESSION_FUNCTIONS,
  CATALOG_FUNCTIONS,
  LARGE_OBJECT_FUNCTIONS,
];

const aggregates = new Map(Object.entries({ ...AGGREGATES, ...POSTGRES_AGGREGATES }));

export function builtinFunction(name: string): Builtin | undefined {
  const builtin = FUNCTION_TABLES.find((table) => Object.hasOwn(table, name))?.[name];
  return builtin && checked(builtin);
}

export function builtinProcedure(name: string): Builtin | undefined {
  return Object.hasOwn(PROCEDURES, name) ? checked(PROCEDURES[name]!) : undefined;
}

export function builtinAggregate(name: string): BuiltinAggregate | undefined {
  return aggregates.get(name);
}
