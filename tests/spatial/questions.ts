/** What Scabbard and PostGIS are both asked about a pair of shapes `a` and `b`. */
import { rowsOf } from '../support/server.ts';

interface Question {
  readonly ours: string;
  readonly theirs: string;
  /** Relative, for numbers. */
  readonly tolerance?: number;
  /** Absolute, on top of that. */
  readonly slack?: number;
}

export interface Case {
  readonly srid: number;
  readonly a: string;
  readonly b: string;
  /** PostGIS's, in the order of the questions. */
  readonly answers: readonly unknown[];
}

const alike = (sql: string): Question => ({ ours: sql, theirs: sql });
const when = (condition: string, { ours, theirs, tolerance }: Question): Question => ({
  ours: `CASE WHEN ${condition} THEN ${ours} END`,
  theirs: `CASE WHEN ${condition} THEN ${theirs} END`,
  tolerance,
});

const [LINES, POLYGONS] = ['ST_Dimension(a) = 1', 'ST_Dimension(a) = 2'];
const PREDICATES = [
  'Intersects',
  'Disjoint',
  'Contains',
  'Within',
  'Touches',
  'Crosses',
  'Overlaps',
  'Equals',
];

const ANYWHERE: Question[] = [
  ...[...PREDICATES, 'Relate', 'Distance'].map((name) => alike(`ST_${name}(a, b)`)),
  alike('ST_IsSimple(a)'),
  alike('ST_X(ST_Centroid(a))'),
  when(LINES, alike('ST_Length(a)')),
  when(POLYGONS, alike('ST_Perimeter(a)')),
  when(POLYGONS, alike('ST_Area(ST_ConvexHull(a))')),
  ...['Union', 'Difference', 'SymDifference'].map((name) =>
    when(`${POLYGONS} AND ST_Dimension(b) = 2`, alike(`ST_Area(ST_${name}(a, b))`)),
  ),
];

const ON_A_PLANE: Question[] = [
  { ours: 'ST_Area(ST_Buffer(a, 0.7))', theirs: 'ST_Area(ST_Buffer(a, 0.7, 32))', tolerance: 1e-3 },
];

/** PostGIS's edges are geodesics, and ours are straight in degrees, so its are first cut short. */
const short = (shape: string): string => `ST_Segmentize(${shape}, 0.002)::geography`;

const LOCAL_MAP = "format('+proj=laea +datum=WGS84 +lon_0=%s +lat_0=%s', ST_XMin(a), ST_YMin(a))";

const ON_THE_EARTH: Question[] = [
  // PostGIS finds the nearest points on a sphere, and only then measures on the ellipsoid.
  {
    ours: "ST_Distance(a, b, 'meter')",
    theirs: `ST_Distance(${short('a')}, ${short('b')})`,
    tolerance: 3e-5,
    slack: 0.005,
  },
  when(LINES, { ours: "ST_Length(a, 'kilometer')", theirs: 'ST_Length(a::geography) / 1000' }),
  when(POLYGONS, { ours: "ST_Area(a, 'meter')", theirs: 'ST_Area(a::geography)', tolerance: 1e-7 }),
  when(POLYGONS, { ours: "ST_Perimeter(a, 'meter')", theirs: 'ST_Perimeter(a::geography)' }),
  {
    ours: "ST_Area(ST_Buffer(a, 500, 'meter'), 'meter')",
    theirs: `ST_Area(ST_Buffer(ST_Transform(${short('a')}::geometry, ${LOCAL_MAP}), 500, 32))`,
    tolerance: 1e-3,
  },
  alike('ST_Y(ST_Transform(ST_Centroid(a), 3857))'),
  alike('ST_X(ST_Transform(ST_Centroid(a), (32631 + FLOOR(ST_X(ST_Centroid(a)) / 6))::INTEGER))'),
];

export function questionsFor(srid: number): Question[] {
  return [...ANYWHERE, ...(srid === 0 ? ON_A_PLANE : ON_THE_EARTH)];
}

/** Asks Scabbard, and describes each answer that is not PostGIS's. */
export async function disagreements(client, { srid, a, b, answers }: Case): Promise<string[]> {
  const questions = questionsFor(srid);
  const [ours] = await rowsOf(
    client,
    `SELECT ${questions.map((question) => question.ours).join(', ')}
       FROM (SELECT ?::ST_Geometry AS a, ?::ST_Geometry AS b)`,
    [`${srid} ${a}`, `${srid} ${b}`],
  );
  return questions.flatMap(({ ours: sql, tolerance = 1e-9, slack = 1e-9 }, at) => {
    const [got, expected] = [ours[at], answers[at]];
    const isClose =
      typeof got === 'number' &&
      typeof expected === 'number' &&
      Math.abs(got - expected) <= tolerance * Math.abs(expected) + slack;
    return got === expected || isClose
      ? []
      : `${sql} is ${got}, not ${expected}, for a = ${a}, b = ${b}`;
  });
}
