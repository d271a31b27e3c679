/** The rows of a subtrack table. */
import { execute, query, type ExactValue, type SqlInput } from '../../../udr-api/index.ts';
import {
  encodeGeometry,
  linesOf,
  pointOf,
  readGeometry,
  type Box,
  type Geometry,
} from '../../spatial/geometry.ts';
import { timeOf } from '../../timeseries/index.ts';
import { stampOf, type Range } from '../times.ts';
import { compact } from '../track/compact.ts';
import { State, type Piece } from '../track/cutter.ts';
import { linesThrough } from '../track/path.ts';
import { coordinatesOf } from '../track/plane.ts';
import { onPieces } from './access.ts';
import { extentOf } from './extent.ts';
import type { Subtrack } from './subtrack.ts';

export const EXTENT_KEY = 'STS_ExtentOf(geometry, begin_time, end_time)';

const ROWS_AT_ONCE = 1024;
const COLUMNS = 'instance_id, begin_time, end_time, state, geometry';
const ROW = `ROW(instance_id BIGINT, begin_time DATETIME YEAR TO FRACTION(5),
  end_time DATETIME YEAR TO FRACTION(5), state SMALLINT, geometry ST_Geometry)`;

export interface StoredPiece extends Range {
  readonly instanceId: number;
  readonly state: number;
  /** `undefined` for a gap. */
  geometry(): Geometry | undefined;
}

/** Those that have a moment in a range, oldest first. */
export function* piecesOf(
  subtrack: Subtrack,
  instanceId: number,
  range: Range,
): Generator<StoredPiece> {
  const rest = 'instance_id = ? AND end_time >= ? ORDER BY instance_id, end_time, begin_time';
  if (range.from > range.to) return;
  for (const piece of select(subtrack, rest, [BigInt(instanceId), stampOf(range.from)])) {
    if (piece.from > range.to) return;
    yield piece;
  }
}

export function lastPieceBefore(
  subtrack: Subtrack,
  instanceId: number,
  time: number,
): StoredPiece | undefined {
  const rest =
    'instance_id = ? AND begin_time < ? ORDER BY instance_id DESC, begin_time DESC, end_time DESC';
  const [piece] = select(subtrack, rest, [BigInt(instanceId), stampOf(time)]);
  return piece;
}

/** The trajectories and stops of all objects whose geometries meet a box during a range. */
export function piecesMeeting(subtrack: Subtrack, box: Box, range: Range): Iterable<StoredPiece> {
  if (range.from > range.to) return [];
  return select(subtrack, `STS_ExtentOverlap(${EXTENT_KEY}, ?::STS_Extent)`, [
    extentOf(box, range),
  ]);
}

export function deletePieces(subtrack: Subtrack, instanceId: number, from: number): void {
  onPieces(subtrack, () =>
    execute(`DELETE FROM ${subtrack.table} WHERE instance_id = ? AND begin_time >= ?`, [
      BigInt(instanceId),
      stampOf(from),
    ]),
  );
}

/** Gathers rows, so that few statements write them. */
export class PieceWriter {
  private rows: SqlInput[][] = [];

  constructor(private readonly subtrack: Subtrack) {}

  add(instanceId: number, piece: Piece): void {
    const geometry = this.geometryOf(piece);
    const shape = geometry && encodeGeometry(geometry);
    this.rows.push([instanceId, stampOf(piece.begin), stampOf(piece.end), piece.state, shape]);
    if (this.rows.length === ROWS_AT_ONCE) this.flush();
  }

  flush(): void {
    const { rows } = this;
    this.rows = [];
    if (rows.length === 0) return;
    const insert = `INSERT INTO ${this.subtrack.table} (${COLUMNS})
      SELECT * FROM TABLE(?::LIST(${ROW} NOT NULL))`;
    onPieces(this.subtrack, () => execute(insert, [rows]));
  }

  private geometryOf({ fixes }: Piece): Geometry | null {
    const { rules } = this.subtrack;
    if (fixes.length === 0) return null;
    if (fixes.length === 1) return pointOf(fixes[0]!.x, fixes[0]!.y, rules.srid);
    const lines = linesThrough(fixes, rules);
    return linesOf(lines.map(compact).map(coordinatesOf), rules.srid);
  }
}

export function isGap({ state }: StoredPiece): boolean {
  return state === State.noSignal || state === State.interrupted;
}

function* select(
  subtrack: Subtrack,
  rest: string,
  values: readonly SqlInput[],
): Generator<StoredPiece> {
  type Row = [bigint, ExactValue, ExactValue, number, Uint8Array | null];
  const rows = onPieces(subtrack, () =>
    query<Row>(`SELECT ${COLUMNS} FROM ${subtrack.table} WHERE ${rest}`, values),
  );
  for (const [instanceId, begin, end, state, shape] of rows) {
    let geometry: Geometry | undefined;
    yield {
      instanceId: Number(instanceId),
      from: timeOf(begin),
      to: timeOf(end),
      state,
      geometry: () => (shape ? (geometry ??= readGeometry(shape)) : undefined),
    };
  }
}
