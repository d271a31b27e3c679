import type { Aggregate } from '../../catalog/objects.ts';
import type { CreateAggregate } from '../../parser/ast/extension.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import { SqlError } from '../../types/sql-error.ts';
import { builtinAggregate, builtinFunction } from '../builtins/index.ts';
import { AggregateErrors } from '../routines/aggregate-conditions.ts';
import type { Context } from '../session/context.ts';
import { findToDrop, identity, mayCreate, type ObjectKind } from './objects.ts';
import { OptionReader, requireDistinctOptions } from './options.ts';

const AGGREGATE: ObjectKind<Aggregate> = {
  noun: 'aggregate',
  exists: AggregateErrors.nameTaken,
  missing: AggregateErrors.notFound,
  set: ({ catalog }) => catalog.aggregates,
};

const MODIFIERS = ['init', 'iter', 'combine', 'final', 'handlesnulls'];

/** The support functions need not exist yet: they are looked up for each type that it is used on. */
export function createAggregate(statement: CreateAggregate, context: Context): void {
  const { aggregates, routines } = context.catalog;
  const { name, options } = statement;
  if (!mayCreate(context, AGGREGATE, statement)) return;
  if (builtinAggregate(name.name) ?? builtinFunction(name.name)) {
    const message = `${name.name.toUpperCase()} is built in. Give the aggregate another name.`;
    throw new SqlError(AggregateErrors.builtinName, message, name);
  }
  if (routines.named(name.name)) {
    const message = `A routine is already named ${name.name}. Give the aggregate another name.`;
    throw new SqlError(AggregateErrors.nameTaken, message, name);
  }

  requireDistinctOptions(options, AggregateErrors.badModifier);
  const unknown = options.find((option) => !MODIFIERS.includes(option.name));
  if (unknown) {
    const message = `An aggregate has no modifier ${unknown.name.toUpperCase()}. It takes ${MODIFIERS.join(', ').toUpperCase()}.`;
    throw new SqlError(AggregateErrors.badModifier, message, unknown);
  }
  const reader = (modifier: string): OptionReader | undefined => {
    const option = options.find((each) => each.name === modifier);
    return option && new OptionReader(option, AggregateErrors.badModifier);
  };
  const [init, iter, combine, final] = ['init', 'iter', 'combine', 'final'].map((modifier) =>
    reader(modifier)?.name(),
  );
  if (iter === undefined || combine === undefined) {
    const message = `Aggregate ${name.name} needs both an ITER and a COMBINE function.`;
    throw new SqlError(AggregateErrors.missingModifier, message, name);
  }
  const handlesNulls = reader('handlesnulls')?.flag() ?? false;
  aggregates.put({
    ...identity(context, aggregates, name),
    init,
    iter,
    combine,
    final,
    handlesNulls,
  });
}

export function dropAggregate(
  statement: { name: ObjectName; ifExists: boolean },
  context: Context,
): void {
  const aggregate = findToDrop(context, AGGREGATE, statement);
  if (aggregate) context.catalog.aggregates.remove(aggregate);
}
