import type { CreateTrigger, TriggerAction } from '../ast/schema.ts';
import {
  choice,
  flag,
  list,
  oneOf,
  optional,
  orElse,
  parens,
  pick,
  seq,
  type Syntax,
} from '../notation/syntax.ts';
import { deleteFrom, execute, insert, update } from './data.ts';
import { expression } from './expressions.ts';
import { identifier, ifNotExists, objectName } from './names.ts';
import { isDisabled } from './tables.ts';

type Event = Pick<CreateTrigger, 'event' | 'columns'>;
type RowNames = Pick<CreateTrigger, 'oldName' | 'newName'>;
type Timings = Pick<CreateTrigger, 'before' | 'forEachRow' | 'after'>;

export function createTrigger(): Syntax<CreateTrigger> {
  return seq(
    'CREATE TRIGGER',
    ifNotExists,
    objectName,
    flag('INSTEAD OF'),
    event,
    'ON',
    objectName,
    optional(referencing),
    timings,
    orElse(isDisabled, false),
  ).map((ifNotExists, name, insteadOf, event, table, rowNames, timings, disabled, { text }) => ({
    kind: 'createTrigger',
    name,
    ifNotExists,
    insteadOf,
    ...event,
    table,
    ...rowNames,
    ...timings,
    disabled,
    text,
  }));
}

function event(): Syntax<Event> {
  const columns = optional('OF', choice(list(identifier), parens(list(identifier))));
  return choice<Event>(
    seq(oneOf('INSERT', 'DELETE')).map((event) => ({ event })),
    seq(oneOf('UPDATE', 'SELECT'), columns).map((event, columns) => ({ event, columns })),
  );
}

export function referencing(): Syntax<RowNames> {
  const oldName = pick('OLD [AS]', identifier);
  const newName = pick('NEW [AS]', identifier);
  return pick(
    'REFERENCING',
    choice<RowNames>(
      seq(oldName, optional(newName)).map((oldName, newName) => ({ oldName, newName })),
      seq(newName, optional(oldName)).map((newName, oldName) => ({ oldName, newName })),
    ),
  );
}

function timings(): Syntax<Timings> {
  const actionsAt = (timing: string): Syntax<TriggerAction[]> =>
    orElse(pick(timing, list(action)), []);
  return seq(actionsAt('BEFORE'), actionsAt('FOR EACH ROW'), actionsAt('AFTER')).map(
    (before, forEachRow, after, span) => {
      if (before.length + forEachRow.length + after.length === 0) {
        throw span.error('expected BEFORE, FOR EACH ROW or AFTER, and what the trigger does');
      }
      return { before, forEachRow, after };
    },
  );
}

function action(): Syntax<TriggerAction> {
  const statement = choice<TriggerAction['statements'][number]>(
    insert,
    update,
    deleteFrom,
    execute,
  );
  return seq(optional('WHEN', parens(expression)), parens(list(statement))).map(
    (when, statements) => ({ when, statements }),
  );
}
