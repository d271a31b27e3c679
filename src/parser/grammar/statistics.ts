/** UPDATE STATISTICS. */
import type { StatisticsOptions, UpdateStatistics } from '../ast/schema.ts';
import {
  choice,
  many,
  means,
  oneOf,
  optional,
  orElse,
  parens,
  seq,
  token,
  when,
  type Lookahead,
  type Syntax,
} from '../notation/syntax.ts';
import { Numeral } from '../tokens.ts';
import { followedBy } from './context.ts';
import { columnList, objectName } from './names.ts';
import { signature } from './routines.ts';

export function updateStatistics(): Syntax<UpdateStatistics> {
  const opening = when((ahead) => !['SET', 'AS', '.'].includes(ahead.peek(3)), 'UPDATE STATISTICS');
  const level = orElse(oneOf('LOW', 'MEDIUM', 'HIGH'), 'low');
  return seq(opening, level, target, many(option)).map((level, target, options) => ({
    kind: 'updateStatistics',
    level,
    target,
    ...options.reduce((all, each) => ({ ...all, ...each }), {}),
  }));
}

function atOption(ahead: Lookahead): boolean {
  return (
    (ahead.peek(1) === 'DISTRIBUTIONS' && ahead.peek(2) === 'ONLY') ||
    (['DISTRIBUTIONS', 'SIZE', 'number'].includes(ahead.peek(2)) &&
      ['DROP', 'SAMPLING', 'RESOLUTION'].includes(ahead.peek(1)))
  );
}

function target(): Syntax<UpdateStatistics['target']> {
  const name = optional(when((ahead) => !atOption(ahead), objectName));
  const table = choice(when(followedBy('('), 'ONLY', parens(objectName)), name);
  return choice<UpdateStatistics['target']>(
    seq('FOR TABLE', table, optional(columnList)).map((table, columns) => ({
      kind: 'tables',
      table,
      columns,
    })),
    seq('FOR PROCEDURE|FUNCTION|ROUTINE', name, optional(signature)).map((routine, parameters) => ({
      kind: 'routines',
      routine,
      parameters,
    })),
    seq('FOR SPECIFIC PROCEDURE|FUNCTION|ROUTINE', objectName).map((routine) => ({
      kind: 'routines',
      routine,
      specific: true,
    })),
    means('', { kind: 'tables' }),
  );
}

function option(): Syntax<StatisticsOptions> {
  const percent = numberWithin(0.005, 10, 'the resolution is a percentage from 0.005 to 10');
  const confidence = numberWithin(0.8, 0.99, 'the confidence lies between 0.8 and 0.99');
  const size = numberWithin(Number.MIN_VALUE, Infinity, 'the sampling size must be above 0');
  return choice<StatisticsOptions>(
    seq('RESOLUTION', percent, optional(confidence)).map((percent, confidence) => ({
      resolution: { percent, confidence },
    })),
    seq('SAMPLING SIZE', size).map((samplingSize) => ({ samplingSize })),
    means('DISTRIBUTIONS ONLY', { distributions: 'only' }),
    means('DROP DISTRIBUTIONS ONLY', { distributions: 'dropOnly' }),
    means('DROP DISTRIBUTIONS', { distributions: 'drop' }),
    // Changes are not counted, so any figure may be stale, and all are taken anew.
    means('FORCE|AUTO', {}),
  );
}

function numberWithin(least: number, most: number, rule: string): Syntax<number> {
  return seq(token(Numeral)).map(({ image }, span) => {
    const number = Number(image);
    if (number < least || number > most) throw span.error(rule);
    return number;
  });
}
