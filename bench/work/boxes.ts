/** rtree against GiST, over small boxes strewn on a square. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../tests/support/environment.ts';
import { copyData, seeded } from '../support/data.ts';
import { race, raceFreshAndWarm } from '../support/race.ts';
import { inTurn } from './routines.ts';

const WINDOWS = 500;

export async function* boxes({ scabbard, postgres, rows, loadRounds }) {
  // The square grows with the rows, so that a window always meets about a hundred boxes.
  const side = 10 * Math.sqrt(rows);
  const box = (random, size) => {
    const [x, y] = [Math.floor(random() * side), Math.floor(random() * side)];
    return [x, y, x + size, y + size];
  };
  await scabbard.script(fs.readFileSync(join(ROOT, 'examples/boxes/register.sql'), 'utf8'));
  const dialects = [
    {
      engine: scabbard,
      text: (corners) => corners.join(' '),
      index: '(area box_ops) USING rtree',
      condition: (window) => `overlap(area, ${window})`,
    },
    {
      engine: postgres,
      text: (corners) => corners.join(','),
      index: 'USING gist (area)',
      condition: (window) => `area && ${window}`,
    },
  ];
  const search = (condition) => `SELECT COUNT(*), SUM(id) FROM plots WHERE ${condition}`;
  const figure = (work, atMost, [ours, value]) => {
    return { work, unit: 'ms', ours, against: { name: 'GiST', value }, atMost };
  };

  for (const { engine, text } of dialects) {
    const random = seeded(2);
    await engine.script('CREATE TABLE plots (id INTEGER, area box)');
    await engine.copy(
      'plots',
      copyData(rows, (id) => [id, text(box(random, Math.ceil(random() * 10)))]),
    );
  }

  const builds = dialects.map(({ engine, index, condition, text }) => ({
    name: engine.name,
    prepare: () => engine.script('DROP INDEX IF EXISTS plots_area'),
    run: () => engine.script(`CREATE INDEX plots_area ON plots ${index}`),
    answer: () => engine.query(search(condition('$1')), [text([0, 0, 500, 500])]),
  }));
  yield figure('rtree build', 1, await race(builds, loadRounds, 0));

  await scabbard.script('UPDATE STATISTICS');
  await postgres.script('VACUUM ANALYZE plots');
  const searches = [];
  for (const { engine, condition, text } of dialects) {
    const plan = await engine.query(`EXPLAIN ${search(condition(`'${text([0, 0, 9, 9])}'`))}`);
    assert.match(String(plan), /plots_area/);
    const run = (round) => {
      const random = seeded(round + 3);
      const ask = () => engine.query(search(condition('$1')), [text(box(random, 95))], 'window');
      return inTurn(WINDOWS, ask);
    };
    searches.push({ name: engine.name, run });
  }
  const { fresh, warm } = await raceFreshAndWarm(searches, 7, 33);
  const perWindow = (times) => times.map((time) => time / WINDOWS);
  yield figure('rtree window of about 100 boxes', 1, perWindow(warm));
  yield figure('The same, on a fresh connection', undefined, perWindow(fresh));
}
