/** The prompt, in a pseudo-terminal. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { needs, temporaryFolder } from '../support/environment.ts';
import { CLI, start } from '../support/processes.ts';
import { startServer } from '../support/server.ts';

const MODULE = `import { checkCancelled, reportProgress } from 'scabbard-db/udr-api';
export function toil(): number {
  for (;;) {
    checkCancelled();
    reportProgress({ task: 'Toiling', done: 1, total: 4, unit: 'steps' });
  }
}`;

test(
  'a session at the prompt',
  { ...needs({ programs: ['script'] }), timeout: 120_000 },
  async (t) => {
    const server = await startServer({ modules: [temporaryFolder({ 'm.ts': MODULE })] });
    t.after(() => server.kill());
    const env = {
      TERM: 'xterm',
      SCABBARD_HISTORY: '',
      NODE: process.execPath,
      CLI,
      URL: server.url,
    };
    const command = 'stty cols 60 rows 24; "$NODE" "$CLI" sql --url "$URL"';
    const { child, output, printed, ended } = start('script', ['-qec', command, '/dev/null'], {
      env,
    });
    t.after(() => child.kill());
    let all = '';
    async function type(keys, pattern) {
      all += output.stdout;
      output.stdout = '';
      child.stdin.write(keys);
      await printed(pattern);
    }

    await printed(/main> /);
    await type('CREATE TABLE harbours (n INT);\rBEGIN;\r', /Table created[^]*main\*> /);
    await type('SELECT * FROM harb\t', /FROM harbours/);
    await type(';\r', /No rows found[^]*main\*> /);
    await type("SELECT LPAD('x', 60, 'x') wide, 2 b;\r", /wide {2}x+\r\nb {5}2\r\n[^]*main\*> /);
    await type('SELECT 1,\r  gone;\r', /2 \| {3}gone;\r\n {4}\| {3}\^[^]*main\*> /);

    const create =
      "CREATE FUNCTION toil() RETURNING INT EXTERNAL NAME 'm(toil)' LANGUAGE JAVASCRIPT;";
    await type(`${create}\rEND FUNCTION;\rSELECT toil();\r`, /Toiling +\[#{5}-{15}\] 25%/);
    assert.doesNotMatch(output.stdout, /error/);
    await type('\x03', /cancelled[^]*main\*> /);

    const steering = "CHR(27) || ']0;title' || CHR(7)";
    await type(`\\format csv\rSELECT ${steering};\r`, /\\x1b\]0;title\\x07/);
    await type(`SELECT (${steering})::INT;\r`, /error: .*\\x1b\]0;title\\x07/);
    await type('COMMIT;\rCREATE DATABASE other;\r\\timing\rBEGIN;\r', /Time: [^]*other\*> /);
    assert.ok(!all.includes('\x1b]'));

    await server.kill();
    const { status, stdout } = await ended;
    assert.equal(status, 1);
    assert.match(stdout, /connection to the server was lost[^]*open transaction is lost/);
  },
);
