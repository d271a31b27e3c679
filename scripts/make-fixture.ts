/**
 * npm run fixture: makes tests/formats/format-N for the current format. Once a format has been
 * released its fixture must stay as it is, so run this only for one that has not.
 */
import fs from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { ask, fixtureNameFor, FIXTURES, MODULES, pack, unpack } from '../tests/formats/fixture.ts';
import { QUESTIONS } from '../tests/formats/questions.ts';
import { ROOT, temporaryFolder } from '../tests/support/environment.ts';
import { scabbard } from '../tests/support/processes.ts';
import { startServer } from '../tests/support/server.ts';

const SCRIPTS = [join(ROOT, 'tests', 'files', 'everything.sql'), join(FIXTURES, 'more.sql')];

const data = temporaryFolder();
const modules = MODULES.flatMap((folder) => ['--modules', folder]);
const { status, stderr } = await scabbard(['sql', '--data', data, ...modules, ...SCRIPTS]);
if (status !== 0) throw new Error(stderr);

const fixture = join(FIXTURES, fixtureNameFor(data));
pack(data, fixture);

const server = await startServer({ data: unpack(fixture), modules: MODULES });
const answers = await ask(server, QUESTIONS);
await server.stop();
const file = join(fixture, 'answers.json');
fs.writeFileSync(file, await format(JSON.stringify(answers), { parser: 'json', printWidth: 100 }));
console.log(`Made ${fixture}. Read what has changed in its answers.json before you commit it.`);
