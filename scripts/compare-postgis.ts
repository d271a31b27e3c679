// Asks Scabbard and a throw-away PostGIS the same questions about seeded shapes.
//
//     node --import tsx scripts/compare-postgis.ts [--pairs 2000] [--seed 1] [--record]
//
// With --record, a sample of PostGIS's answers is kept for tests/spatial/spatial.test.ts.
import fs from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { seeded } from '../bench/support/data.ts';
import { startPostgres } from '../bench/support/postgres.ts';
import { disagreements, questionsFor, type Case } from '../tests/spatial/questions.ts';
import { ROOT } from '../tests/support/environment.ts';
import { rowsOf, startServer } from '../tests/support/server.ts';

const RECORDED = 64;

const { values: options } = parseArgs({
  options: {
    pairs: { type: 'string', default: '2000' },
    seed: { type: 'string', default: '1' },
    record: { type: 'boolean' },
  },
});
const random = seeded(Number(options.seed));
const below = (limit: number): number => Math.floor(random() * limit);
const several = <T>(least: number, most: number, make: () => T): T[] =>
  Array.from({ length: least + below(most - least + 1) }, make);

type Position = () => [number, number];

/** So small a grid that shapes often touch, share edges or are equal. */
const onGrid: Position = () => [below(6), below(6)];

function somewhereOnEarth(): Position {
  const [x, y, size] = [random() * 358 - 179, random() * 160 - 80, 10 ** (-2 + 1.5 * random())];
  const near = (centre: number): number => Number((centre + size * random()).toFixed(5));
  return () => [near(x), near(y)];
}

function shape(position: Position): string {
  const list = (items: string[]): string => `(${items.join(', ')})`;
  const path = (positions: number[][]): string => list(positions.map((each) => each.join(' ')));
  const ring = (): string => {
    const corners = several(3, 5, position);
    return path([...corners, corners[0]]);
  };
  const line = (): string => path(several(2, 5, position));
  const kinds = [
    () => `POINT ${path([position()])}`,
    () => `MULTIPOINT ${path(several(2, 4, position))}`,
    () => `LINESTRING ${line()}`,
    () => `MULTILINESTRING ${list(several(2, 3, line))}`,
    // Most of these cross themselves and are passed over, so they are drawn more often.
    ...Array(3).fill(() => `POLYGON ${list([ring()])}`),
    ...Array(9).fill(() => `POLYGON ${list([ring(), ring()])}`),
    ...Array(6).fill(() => `MULTIPOLYGON ${list(several(2, 2, () => list([ring()])))}`),
  ];
  return kinds[below(kinds.length)]();
}

async function validShape(postgis, position: Position): Promise<string> {
  for (;;) {
    const text = shape(position);
    const [[isValid]] = await rowsOf(postgis, 'SELECT ST_IsValid($1::geometry, 0)', [text]);
    if (isValid) return text;
  }
}

async function nextCase(postgis, srid: number): Promise<Case> {
  const position = srid === 0 ? onGrid : somewhereOnEarth();
  const [a, b] = [await validShape(postgis, position), await validShape(postgis, position)];
  const [answers] = await rowsOf(
    postgis,
    `SELECT ${questionsFor(srid)
      .map(({ theirs }) => theirs)
      .join(', ')}
       FROM (SELECT ST_GeomFromText($1, ${srid}) AS a, ST_GeomFromText($2, ${srid}) AS b) pair`,
    [a, b],
  );
  return { srid, a, b, answers };
}

const [postgres, scabbard] = await Promise.all([startPostgres(), startServer()]);
try {
  const [postgis, ours] = await Promise.all([postgres.connect(), scabbard.connect()]);
  await postgis.query('CREATE EXTENSION postgis');
  const cases: Case[] = [];
  let failures = 0;
  while (cases.length < Number(options.pairs)) {
    const each = await nextCase(postgis, cases.length % 4 === 0 ? 4326 : 0);
    const found = await disagreements(ours, each).catch((error) => [
      `${error.message} For a = ${each.a}, b = ${each.b}`,
    ]);
    for (const line of found) console.log(line);
    failures += found.length;
    cases.push(each);
  }
  const answers = cases.flatMap((each) => each.answers).filter((answer) => answer !== null);
  console.log(`${cases.length} pairs, ${answers.length} answers, ${failures} disagreements`);
  if (failures > 0) process.exitCode = 1;
  if (options.record) {
    const lines = cases.slice(0, RECORDED).map((each) => `${JSON.stringify(each)}\n`);
    fs.writeFileSync(join(ROOT, 'tests', 'spatial', 'postgis-answers.jsonl'), lines.join(''));
  }
} finally {
  await Promise.all([postgres.stop(), scabbard.stop()]);
}
