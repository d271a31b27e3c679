import type { Sequence } from '../../catalog/objects.ts';
import { sequenceValue } from '../../catalog/objects/sequence-values.ts';
import type { AlterSequence, CreateSequence, SequenceOptions } from '../../parser/ast/schema.ts';
import { SqlError } from '../../types/sql-error.ts';
import { findSequence } from '../bind/lookup.ts';
import { MAX_SERIAL8 } from '../dml/serials.ts';
import type { Context } from '../session/context.ts';
import { identity, today } from './objects.ts';
import { mayCreateRelation } from './relations.ts';
import { SchemaErrors } from './schema-errors.ts';

const DEFAULT_CACHE = 20;

type Rules = Pick<Sequence, 'increment' | 'min' | 'max' | 'cycle' | 'cache' | 'order'>;

export function createSequence(statement: CreateSequence, context: Context): void {
  const { catalog } = context;
  const { name, options } = statement;
  if (!mayCreateRelation(context, statement)) return;
  const rules = rulesFrom(name.name, options, undefined);
  const start = options.start ?? BigInt(BigInt(rules.increment) > 0n ? rules.min : rules.max);
  requireWithin(name.name, 'START', start, rules);
  const { id } = catalog.relations.put({
    ...identity(context, catalog.relations, name),
    ...rules,
    kind: 'sequence',
    columns: [],
    start: String(start),
    first: String(start),
    counter: catalog.newCounter(false, 0n),
    created: today(context),
    version: 1,
  });
  // A sequence that was rolled back may have had this id.
  context.transaction.sequenceValues.delete(id);
}

/** Counting starts afresh on a new counter, so that a rollback brings the old one back. */
export function alterSequence({ name, options }: AlterSequence, context: Context): void {
  const { catalog } = context;
  const sequence = findSequence(context, name);
  context.runner.requireUnused(sequence);
  const rules = rulesFrom(sequence.name, options, sequence);
  const database = catalog.databaseOf(sequence);
  const drawn = database.counter(sequence.counter);
  const last = drawn > 0n ? sequenceValue(sequence, drawn - 1n) : optional(sequence.last);
  const continues = options.restart === undefined && last !== undefined;

  const reached = options.restart ?? last ?? BigInt(sequence.first);
  const what = options.restart === undefined ? 'The current value' : 'RESTART';
  requireWithin(sequence.name, what, reached, rules);
  database.defineCounter(sequence.counter, undefined);
  catalog.relations.put({
    ...sequence,
    ...rules,
    first: String(continues ? reached + BigInt(rules.increment) : reached),
    last: continues ? String(last) : undefined,
    counter: catalog.newCounter(false, 0n),
    version: sequence.version + 1,
  });
}

function rulesFrom(name: string, options: SequenceOptions, old: Rules | undefined): Rules {
  const increment = options.increment ?? optional(old?.increment) ?? 1n;
  const limit = (which: 'min' | 'max'): bigint | null | undefined =>
    options[which] === undefined ? optional(old?.[which]) : options[which];
  const min = limit('min') ?? (increment > 0n ? 1n : -MAX_SERIAL8);
  const max = limit('max') ?? (increment > 0n ? MAX_SERIAL8 : -1n);

  if (increment === 0n) throw badOption(name, 'INCREMENT cannot be 0');
  if ([increment, min, max].some((value) => value > MAX_SERIAL8 || value < -MAX_SERIAL8)) {
    throw badOption(name, 'INCREMENT, MINVALUE and MAXVALUE must fit in an INT8');
  }
  if (min >= max) throw badOption(name, `MINVALUE ${min} must be less than MAXVALUE ${max}`);
  return {
    increment: String(increment),
    min: String(min),
    max: String(max),
    cycle: options.cycle ?? old?.cycle ?? false,
    cache: options.cache === null ? 0 : (options.cache ?? old?.cache ?? DEFAULT_CACHE),
    order: options.order ?? old?.order ?? true,
  };
}

function requireWithin(name: string, what: string, value: bigint, { min, max }: Rules): void {
  if (value >= BigInt(min) && value <= BigInt(max)) return;
  throw badOption(name, `${what} ${value} lies outside MINVALUE ${min} and MAXVALUE ${max}`);
}

function badOption(name: string, problem: string): SqlError {
  return new SqlError(SchemaErrors.badSequenceOption, `Sequence ${name}: ${problem}.`);
}

function optional(digits: string | undefined): bigint | undefined {
  return digits === undefined ? undefined : BigInt(digits);
}
