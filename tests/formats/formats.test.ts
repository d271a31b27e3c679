/** Every version opens the data directories of all formats so far. Never change a released fixture. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { DataDirectory } from '../../src/server/data-directory.ts';
import { temporaryFolder } from '../support/environment.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { ask, fixtureNameFor, FIXTURES, MODULES, unpack } from './fixture.ts';

async function requireSound(server) {
  const client = await server.connect();
  const findings = await rowsOf(client, 'CHECK DATABASE');
  assert.deepEqual(
    findings.filter(([, verdict]) => verdict !== 'ok'),
    [],
  );
  await client.end();
}

const names = fs.readdirSync(FIXTURES).filter((name) => name.startsWith('format-'));

test('the current format has a fixture', () => {
  const directory = new DataDirectory(temporaryFolder());
  directory.claim();
  directory.release();
  assert.ok(names.includes(fixtureNameFor(directory.path)), 'Make it with npm run fixture.');
});

for (const name of names) {
  test(`a data directory in ${name} is sound, answers as it did, and can be changed`, async (t) => {
    const fixture = join(FIXTURES, name);
    const recorded = JSON.parse(fs.readFileSync(join(fixture, 'answers.json'), 'utf8'));
    const server = await startServer({ data: unpack(fixture), modules: MODULES });
    t.after(() => server.stop());

    const ada = await server.connect({ user: 'ada', password: 'only-a-fixture' });
    assert.deepEqual(await rowsOf(ada, 'SELECT MAX(id) FROM buoys'), [[1500]]);
    await assert.rejects(ada.query('SELECT note FROM buoys'), { code: '42501' });
    await ada.end();

    await requireSound(server);
    assert.deepEqual(
      await ask(
        server,
        recorded.map(({ sql }) => sql),
      ),
      recorded,
    );
    await requireSound(server);
  });
}

test('a database with the first version of STS is upgraded when it makes a subtrack', async (t) => {
  const data = unpack(join(FIXTURES, 'format-1'));
  const server = await startServer({ data, modules: MODULES });
  t.after(() => server.stop());
  const client = await server.connect();
  const crossing = (subtrack) =>
    rowsOf(
      client,
      `SELECT * FROM TABLE(STS_GetLocIntersect('${subtrack}', NULL, NULL,
        ST_PolyFromText('POLYGON((-1 -1, 1 -1, 1 1, -1 1, -1 -1))', 4326))) ORDER BY 1`,
    );
  const before = await crossing('pieces');
  assert.notDeepEqual(before, []);

  await client.query(`BEGIN WORK;
    EXECUTE FUNCTION STS_SubtrackDestroy('pieces');
    EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'later', 2);
    EXECUTE FUNCTION STS_SubtrackBuild('later');
    COMMIT WORK`);
  assert.deepEqual(await crossing('later'), before);
  await client.end();
  await requireSound(server);
});
