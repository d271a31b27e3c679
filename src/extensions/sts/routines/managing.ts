/** The routines that create, build, alter and destroy subtrack tables. */
import { deserialize, serialize } from 'bson';
import { atomically, describeTable, execute, type ExactValue } from '../../../udr-api/index.ts';
import { metersIn, systemOf } from '../../spatial/geometry.ts';
import { fieldsOfColumn, instancesOf, readSeries, timeOf } from '../../timeseries/index.ts';
import { readParameters } from '../parameters/parameters.ts';
import { refuse } from '../refuse.ts';
import { changeRecords, requireUse } from '../subtracks/access.ts';
import { build, rebuildAll, seriesBehind, wholeRange } from '../subtracks/building.ts';
import { Indexer } from '../subtracks/indexer.ts';
import { progressOf } from '../subtracks/progress.ts';
import { createObjects, destroy } from '../subtracks/schema.ts';
import {
  findSubtrack,
  parametersWith,
  plainName,
  requireSubtrack,
  requireSubtrackOf,
  subtrackOn,
  subtracksWhere,
} from '../subtracks/subtrack.ts';
import { setProcessing } from '../subtracks/tasks.ts';
import { asWhole } from '../subtracks/transactions.ts';
import { overlap, rangeOf, type Stamp } from '../times.ts';
import { trackRules } from '../track/rules.ts';
import { entry } from './entries.ts';

type Name = string | null;
type Flags = number | null;
type Interval = ExactValue | null;
type TaskArguments = [
  sessions: number | null,
  frequency: Interval,
  startTime: Stamp,
  interval: Interval,
];

/** The names of its indexes must fit in 128. */
const MAX_NAME_BYTES = 124;

export const subtrackCreate = entry(
  'STSBuild',
  (
    table: Name,
    column: Name,
    name: Name,
    flags: Flags,
    document: Uint8Array | null,
    first: Stamp,
    lag: Interval,
    ...task: TaskArguments
  ) => {
    if (table === null || column === null || name === null) {
      refuse(
        'badArgument',
        'The names of the base table, its column and the subtrack table cannot be NULL.',
      );
    }
    const parameters = parametersWith(document);
    const [sessions, frequency, startTime, interval] = task;
    return asWhole('STS_SubtrackCreate', parameters, () => {
      const names = [requireFreeName(name), ...requireBareColumn(table, column)] as const;
      const { queryUnit } = trackRules(parameters, fieldsOfColumn(names[1], names[2])!);
      const stored = serialize({
        ...(queryUnit === 1 && { unitOfMeasure: 'meter' }),
        ...parameters,
      });
      changeRecords(
        `INSERT INTO STS_SubtrackTable (subtrack_name, base_table_name, ts_column_name, parameters,
           ts_data_first_timestamp, ts_data_lag_to_current) VALUES (?, ?, ?, ?, ?, ?)`,
        [...names, stored, first, checkedLag(lag)],
      );
      const subtrack = requireSubtrack(name, 'manage');
      setProcessing(subtrack, { flags, sessions, frequency, startTime, interval });
      createObjects(subtrack);
      if (parameters.live) rebuildAll(subtrack);
      return subtrack.name;
    });
  },
);

export const subtrackBuild = entry('STSBuild', (name: Name, flags: Flags) => {
  const subtrack = requireSubtrack(name, 'build');
  const way = wayOf(flags);
  const ids = asWhole('STS_SubtrackBuild', subtrack.parameters, () =>
    instancesOf(subtrack.baseTable, subtrack.column),
  );
  build(subtrack, way === 'rebuild' ? ids : seriesBehind(subtrack), way, wholeRange(subtrack));
  return BigInt(ids.length);
});

export const subtrackUpdate = entry(
  'STSBuild',
  (value: Uint8Array | null, begin: Stamp, end: Stamp, flags: Flags) => {
    if (value === null) return null;
    const series = readSeries(value);
    const subtrack = requireSubtrackOf(series);
    requireUse(subtrack, 'build');
    const range = overlap(wholeRange(subtrack), rangeOf(begin, end));
    asWhole('STS_SubtrackUpdate', subtrack.parameters, () =>
      new Indexer(subtrack)[wayOf(flags)](series.instanceId, range),
    );
    return 1n;
  },
);

/** What a scheduler task runs. It makes its own transactions, whatever transactionControl says. */
export const subtrackRunTask = entry('STSBuild', (id: number, number: number) => {
  const subtrack =
    subtracksWhere('subtrack_id = ?', [id])[0] ??
    refuse('missing', `There is no subtrack table with the id ${id}.`);
  requireUse(subtrack, 'build');
  const { task, indexed } = progressOf(subtrack);
  const last = task.get(number)?.to;
  const range = overlap(wholeRange(subtrack), {
    from: -Infinity,
    to: (last ?? Infinity) + subtrack.taskInterval,
  });
  const ids = seriesBehind(subtrack).filter((each) => each % subtrack.taskCount === number);
  build(subtrack, ids, 'extend', range);
  // Without a limit, the run ended with the newest reading.
  const ends = range.to < Infinity ? [range.to] : Array.from(indexed.entries(), ([, { to }]) => to);
  if (ends.length > 0)
    task.set(number, { from: last ?? range.from, to: ends.reduce((a, b) => Math.max(a, b)) });
  return ids.length;
});

export const subtrackAlterProcessing = entry(
  'STSBuild',
  (name: Name, flags: Flags, ...task: TaskArguments) => {
    const subtrack = requireSubtrack(name, 'manage');
    const [sessions, frequency, startTime, interval] = task;
    asWhole('STS_SubtrackAlterProcessing', subtrack.parameters, () =>
      setProcessing(subtrack, { flags, sessions, frequency, startTime, interval }),
    );
    return 0;
  },
);

export const subtrackAlterFirstTimeStamp = entry('STSBuild', (name: Name, first: Stamp) =>
  atomically(() => {
    changeRecords(
      'UPDATE STS_SubtrackTable SET ts_data_first_timestamp = ? WHERE subtrack_id = ?',
      [first, requireSubtrack(name, 'manage').id],
    );
    rebuildAll(requireSubtrack(name, 'manage'));
    return 0;
  }),
);

export const subtrackAlterLagToCurrent = entry('STSBuild', (name: Name, lag: Interval) => {
  changeRecords('UPDATE STS_SubtrackTable SET ts_data_lag_to_current = ? WHERE subtrack_id = ?', [
    checkedLag(lag),
    requireSubtrack(name, 'manage').id,
  ]);
  return 0;
});

export const subtrackDestroy = entry('STSBuild', (name: Name) => {
  const subtrack = name === null ? undefined : findSubtrack(name);
  if (!subtrack) return 1;
  requireUse(subtrack, 'manage');
  asWhole('STS_SubtrackDestroy', subtrack.parameters, () => destroy(subtrack));
  return 0;
});

export const setDefaultParameters = entry('STSBuild', (document: Uint8Array | null) =>
  atomically(() => {
    execute('DELETE FROM STS_DefaultParametersTable');
    if (document === null) return 0;
    const { SRID, unitOfMeasure = 'meter' } = readParameters(deserialize(document));
    // Each fails for what its table does not list.
    systemOf(SRID);
    metersIn(unitOfMeasure);
    execute('INSERT INTO STS_DefaultParametersTable VALUES (?)', [document]);
    return 0;
  }),
);

function wayOf(flags: Flags): 'extend' | 'rebuild' {
  if (flags === null || flags === 1) return 'extend';
  if (flags === 2) return 'rebuild';
  return refuse(
    'badArgument',
    `flags must be 1 (index what is new) or 2 (rebuild), but is ${flags}.`,
  );
}

function checkedLag(lag: Interval): Interval {
  if (lag && timeOf(lag) < 0)
    refuse('badArgument', `ts_data_lag_to_current cannot be negative, but is ${String(lag)}.`);
  return lag;
}

function requireFreeName(given: string): string {
  const name = plainName(given);
  if (!/^[\p{L}_][\p{L}\d_$]*$/u.test(name) || Buffer.byteLength(name) > MAX_NAME_BYTES) {
    refuse(
      'badArgument',
      `subtrack_name must be a name of letters, digits and _, of at most ${MAX_NAME_BYTES} bytes, but is '${given}'.`,
    );
  }
  if (describeTable(name))
    refuse('exists', `There is already a table ${name}. Give the subtrack table another name.`);
  return name;
}

/** The names, as the catalog has them, of a TimeSeries column that has no subtrack table yet. */
function requireBareColumn(table: string, column: string): [table: string, column: string] {
  const { name, temporary } =
    describeTable(plainName(table)) ??
    describeTable(table) ??
    refuse('missing', `There is no table ${table}.`);
  if (temporary)
    refuse('badArgument', `Table ${name} is temporary, and cannot have a subtrack table.`);
  const found =
    [plainName(column), column].find((each) => fieldsOfColumn(name, each)) ??
    refuse('missing', `Table ${name} has no TimeSeries column ${column}.`);
  requireUse({ baseTable: name, column: found }, 'manage');
  const other = subtrackOn(name, found);
  if (other) {
    refuse(
      'exists',
      `Column ${name}.${found} already has the subtrack table ${other.name}. Use that, or destroy it first.`,
    );
  }
  return [name, found];
}
