/** A client's cursors and prepared statements. SPL has statements of its own with these words. */
import { EOF } from 'chevrotain';
import type { ConnectionCommand, DeclareCursor } from '../../ast/postgres.ts';
import {
  choice,
  maybe,
  means,
  oneOf,
  orElse,
  pick,
  refuse,
  refuseIfPresent,
  seq,
  skip,
  token,
  unlisted,
  when,
  type Syntax,
} from '../../notation/syntax.ts';
import { notFollowedBy } from '../context.ts';
import { count, identifier } from '../names.ts';
import { query } from '../queries.ts';

export function wholeConnectionCommand(): Syntax<ConnectionCommand> {
  const nameOrAll = choice<{ name?: string }>(
    means('ALL', {}),
    seq(identifier).map((name) => ({ name })),
  );
  const command = choice<ConnectionCommand>(
    declareCursor,
    seq(oneOf('FETCH', 'MOVE'), rowCount, '[FROM|IN]', identifier).map((kind, count, name) => ({
      kind,
      count,
      name,
    })),
    seq('CLOSE', nameOrAll).map((which) => ({ kind: 'closeCursor', ...which })),
    refuse('DEALLOCATE COLLECTION|DESCRIPTOR|ROW'),
    seq('DEALLOCATE [PREPARE]', nameOrAll).map((which) => ({ kind: 'deallocate', ...which })),
    refuse('DISCARD TEMP|TEMPORARY|SEQUENCES'),
    seq('DISCARD', oneOf('ALL', 'PLANS')).map((what) => ({ kind: 'discard', what })),
  );
  return pick(command, unlisted(maybe(';')), skip(token(EOF)));
}

function declareCursor(): Syntax<DeclareCursor> {
  const hold = choice<boolean>(means('WITH HOLD', true), means('[WITHOUT HOLD]', false));
  return seq(
    'DECLARE',
    identifier,
    refuseIfPresent('BINARY', 'A BINARY cursor'),
    '[INSENSITIVE]',
    refuseIfPresent('SCROLL', 'A SCROLL cursor'),
    '[NO SCROLL] CURSOR',
    hold,
    'FOR',
    seq(query).map((_query, { text, offset }) => ({ text, offset })),
    '[FOR READ ONLY]',
  ).map((name, hold, query) => ({ kind: 'declareCursor', name, hold, query }));
}

function rowCount(): Syntax<number> {
  const amount = choice<number>(count, means('ALL', Infinity));
  const direction = choice<number>(
    refuse('BACKWARD|PRIOR|FIRST|LAST|ABSOLUTE|RELATIVE', 'Moving a cursor other than forward'),
    means('NEXT', 1),
    pick('FORWARD', orElse(amount, 1)),
    amount,
  );
  return orElse(when(notFollowedBy('EOF ;'), direction), 1);
}
