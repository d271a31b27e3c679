/** The definitions in STS_SubtrackTable and STS_DefaultParametersTable. */
import { deserialize } from 'bson';
import {
  query,
  queryValue,
  quoteName,
  statementState,
  tableState,
  type ExactValue,
} from '../../../udr-api/index.ts';
import { fieldsOfColumn, timeOf, type Field, type SeriesReader } from '../../timeseries/index.ts';
import { readParameters, type Parameters } from '../parameters/parameters.ts';
import { refuse } from '../refuse.ts';
import type { Stamp } from '../times.ts';
import { trackRules, type TrackRules } from '../track/rules.ts';
import { DEFINITIONS, requireUse, type Use } from './access.ts';

type Row = [number, string, string, string, Uint8Array, Stamp, Stamp, number, Stamp];

const SELECT = `SELECT subtrack_id, subtrack_name, base_table_name, ts_column_name, parameters,
  ts_data_first_timestamp, ts_data_lag_to_current, task_nschsessions, task_data_interval_to_process
  FROM STS_SubtrackTable`;

export class Subtrack {
  readonly id: number;
  readonly name: string;
  readonly baseTable: string;
  readonly column: string;
  readonly parameters: Parameters;
  /** Earlier readings are not indexed. */
  readonly firstTime: number;
  /** In ticks. Readings that are younger are not yet indexed. */
  readonly lag: number | undefined;
  readonly taskCount: number;
  /** How many ticks of data each run of a task takes on, after its first. */
  readonly taskInterval: number;
  private fields: readonly Field[] | undefined;
  /** They depend on the tables of units and coordinate systems, which any statement may change. */
  private readonly currentRules = statementState(() => {
    this.fields ??= fieldsOfColumn(this.baseTable, this.column) ?? [];
    return trackRules(this.parameters, this.fields);
  });

  constructor([id, name, baseTable, column, parameters, first, lag, taskCount, interval]: Row) {
    this.id = id;
    this.name = name;
    this.baseTable = baseTable;
    this.column = column;
    this.parameters = readParameters(deserialize(parameters));
    this.firstTime = first ? timeOf(first) : -Infinity;
    this.lag = lag ? timeOf(lag) : undefined;
    this.taskCount = taskCount;
    this.taskInterval = interval ? timeOf(interval) : Infinity;
  }

  /** The table's name, as a statement must write it. */
  get table(): string {
    return quoteName(this.name);
  }

  get rules(): TrackRules {
    return this.currentRules();
  }

  /** The latest time that may be indexed now. */
  lagLimit(): number {
    return this.lag === undefined ? Infinity : now() - this.lag;
  }
}

export function now(): number {
  return timeOf(queryValue<ExactValue>('SELECT CURRENT YEAR TO FRACTION(5)'));
}

/** @param condition On the columns of STS_SubtrackTable. */
export function subtracksWhere(
  condition: string,
  values: readonly (string | number)[] = [],
): Subtrack[] {
  return Array.from(query<Row>(`${SELECT} WHERE ${condition}`, values), (row) => new Subtrack(row));
}

const known = tableState(() => new Map<string, Subtrack>());

/** The first that meets a condition. Once found, it is kept until a definition changes. */
function subtrackWhere(condition: string, values: readonly string[]): Subtrack | undefined {
  const subtracks = known(DEFINITIONS);
  const key = JSON.stringify([condition, values]);
  const subtrack = subtracks.get(key) ?? subtracksWhere(condition, values)[0];
  if (subtrack) subtracks.set(key, subtrack);
  return subtrack;
}

/** A name that is given as a string stands for what it would without quotes. */
export function plainName(name: string): string {
  return name.trim().toLowerCase();
}

export function findSubtrack(name: string): Subtrack | undefined {
  return subtrackWhere('subtrack_name IN (?, ?)', [plainName(name), name]);
}

export function requireSubtrack(name: string | null, use: Use): Subtrack {
  if (name === null) refuse('badArgument', 'The name of the subtrack table cannot be NULL.');
  const subtrack =
    findSubtrack(name) ??
    refuse('missing', `There is no subtrack table ${name}. Create it with STS_SubtrackCreate.`);
  requireUse(subtrack, use);
  return subtrack;
}

export function subtrackOn(table: string, column: string): Subtrack | undefined {
  return subtrackWhere('base_table_name = ? AND ts_column_name = ?', [table, column]);
}

const byColumn = statementState(() => new Map<string, Subtrack | undefined>());

/** The subtrack table of the column that a series comes from. */
export function subtrackOf({ owner }: SeriesReader): Subtrack | undefined {
  if (!owner) return undefined;
  const key = JSON.stringify([owner.table, owner.column]);
  if (!byColumn().has(key)) byColumn().set(key, subtrackOn(owner.table, owner.column));
  return byColumn().get(key);
}

export function requireSubtrackOf(series: SeriesReader): Subtrack {
  const { owner } = series;
  const subtrack = subtrackOf(series);
  if (subtrack && series.instanceId >= 0) return subtrack;
  return refuse(
    'missing',
    owner && !subtrack
      ? `Column ${owner.table}.${owner.column} has no subtrack table. Create one with STS_SubtrackCreate.`
      : 'This series is not one that a column with a subtrack table holds. ' +
          'Pass the column itself, after STS_SubtrackCreate.',
  );
}

/** The database's own defaults, overridden by a document if one is given. */
export function parametersWith(document: Uint8Array | null): Parameters {
  const defaults = queryValue<Uint8Array | null>(
    'SELECT FIRST 1 parameters FROM STS_DefaultParametersTable',
  );
  return readParameters(
    ...[defaults, document].flatMap((bytes) => (bytes ? [deserialize(bytes)] : [])),
  );
}
