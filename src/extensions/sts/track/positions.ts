/** Where in a series' elements the coordinates are. */
import { deserialize } from 'bson';
import type { Field, SeriesReader } from '../../timeseries/index.ts';
import { refuse } from '../refuse.ts';

/** Some neighbouring elements. A coordinate that is NULL, missing or no number is NaN. */
export interface Batch {
  readonly count: number;
  readonly times: ArrayLike<number>;
  readonly xs: ArrayLike<number>;
  readonly ys: ArrayLike<number>;
}

export type PositionSource = (series: SeriesReader, from: number, to: number) => Iterable<Batch>;

const BSON_NUMBERS = ['Decimal128', 'Long'];

/** @param position The parameter of that name. */
export function positionSource(
  fields: readonly Field[],
  position: readonly string[] | undefined,
): PositionSource {
  if (!position) {
    if (fields[1]?.type === 'FLOAT' && fields[2]?.type === 'FLOAT') return fromColumns([1, 2]);
    refuse(
      'badArgument',
      'The second and third fields of the series are not both FLOAT. ' +
        'Name its longitude and latitude with the parameter position.',
    );
  }
  const paths = position.map((name) => name.split('.'));
  const [x, y] = paths.map(([name]) => {
    const at = fields.findIndex((field) => field.name === name!.toLowerCase());
    if (at >= 0) return at;
    const known = fields.map((field) => field.name).join(', ');
    return refuse(
      'badArgument',
      `The parameter position names ${name}, but the series has the fields ${known}.`,
    );
  }) as [number, number];

  const areAll = (type: string): boolean => fields[x]!.type === type && fields[y]!.type === type;
  if (position[0] !== position[1]) {
    if (paths.every(({ length }) => length === 1) && areAll('FLOAT')) return fromColumns([x, y]);
    if (paths.every(({ length }) => length > 1) && areAll('BSON') && x === y) {
      return fromDocuments(x, paths[0]!.slice(1), paths[1]!.slice(1));
    }
  }
  return refuse(
    'badArgument',
    'The parameter position must name two FLOAT fields, or two paths that start with the same BSON field, ' +
      `but is ${JSON.stringify(position)}.`,
  );
}

function fromColumns(fields: readonly [number, number]): PositionSource {
  return function* (series, from, to) {
    for (const { count, times, columns } of series.batches(from, to, fields)) {
      yield { count, times, xs: columns[0]!, ys: columns[1]! };
    }
  };
}

function fromDocuments(
  field: number,
  xPath: readonly string[],
  yPath: readonly string[],
): PositionSource {
  return function* (series, from, to) {
    for (const { count, times, columns } of series.rawBatches(from, to, [field])) {
      const documents = columns[0]!.map((bytes) => bytes && deserialize(bytes as Uint8Array));
      const along = (path: readonly string[]): number[] =>
        documents.map((each) => numberAt(each, path));
      yield { count, times, xs: along(xPath), ys: along(yPath) };
    }
  };
}

function numberAt(document: unknown, path: readonly string[]): number {
  const member = (value: unknown, name: string): unknown =>
    (value as Record<string, unknown> | null)?.[name];
  const value = path.reduce(member, document);
  if (typeof value === 'number') return value;
  return BSON_NUMBERS.includes(member(value, '_bsontype') as string) ? Number(String(value)) : NaN;
}
