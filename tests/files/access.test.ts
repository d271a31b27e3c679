import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { FileArea } from '../../src/files/file-area.ts';
import { temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';
import { startServer } from '../support/server.ts';

const server = await startServer();
after(() => server.stop());

test('no path leads out of the named folders, or into the data directory', () => {
  const root = temporaryFolder({ 'open/a': 'a', 'open/data/format': '1', 'open2/b': 'b' });
  const open = join(root, 'open');
  fs.symlinkSync('../open2', join(open, 'folder-link'));
  fs.symlinkSync('../open2/b', join(open, 'file-link'));
  fs.symlinkSync('../open2/new', join(open, 'dangling'));
  fs.symlinkSync('data', join(open, 'data-link'));
  const area = new FileArea({ writable: [open], except: join(open, 'data') });

  assert.equal(Buffer.from(area.openInput('a').read(9)).toString(), 'a');
  const outside = [
    '../open2/b',
    join(root, 'open2/b'),
    'folder-link/b',
    'folder-link/new',
    'file-link',
  ];
  for (const path of [...outside, 'data/format', 'data/new', 'data-link/format', '']) {
    assert.throws(() => area.openInput(path), { sqlcode: -805, sqlstate: '42501' }, path);
    assert.throws(
      () => area.openOutput(path, 'append'),
      { sqlcode: -806, sqlstate: '42501' },
      path,
    );
  }
  assert.throws(() => area.openOutput('dangling', 'append'), /leads nowhere/);
  assert.throws(() => area.openOutput('dangling', 'create'), /exists already/);
  area.openOutput('dangling', 'replace').close();
  assert.deepEqual(fs.readdirSync(join(root, 'open2')), ['b']);
});

test('a file is named also without quotes', async () => {
  const path = join(temporaryFolder(), '2024-01~x.unl');
  const sql = `CREATE TEMP TABLE t (n INT); UNLOAD TO ${path} SELECT 7;
    LOAD FROM ${path} INSERT INTO t; SELECT n + 1 FROM t`;
  const { stdout, stderr } = await scabbard([
    'sql',
    '--url',
    server.url,
    '--format=unl',
    '-c',
    sql,
  ]);
  assert.equal(stdout, '8|\n', stderr);
});

test('a server without --files refuses other clients, and says what to do', async () => {
  const client = await server.connect();
  const notices: string[] = [];
  client.on('notice', ({ message }) => notices.push(message!));
  await assert.rejects(client.query("UNLOAD TO 'a.unl' SELECT 1"), /--files DIR.*scabbard sql/);
  await client.query('SET EXPLAIN ON; SELECT * FROM systables');
  assert.match(notices.join(), /--files DIR[^]*SCAN OF SYSTABLES/);
  await client.end();
});

test("the client serves the files that its user names, under its user's settings, and no others", async () => {
  const cwd = temporaryFolder({
    'in/a.unl': '1;31.01.2024;photo.bin;\n',
    'in/photo.bin': 'hi',
    secret: 'x',
  });
  const script = `
    CREATE TABLE t (n INT, d DATE, b BLOB);
    LOAD FROM 'in/a.unl' INSERT INTO t;
    UNLOAD TO 'out.unl' SELECT n * 1.50, d, b FROM t;
    LOAD FROM 'out.unl' INSERT INTO t;
    SELECT * FROM t;
    CREATE FUNCTION peek() RETURNING CLOB; RETURN FILETOCLOB('secret', 'client'); END FUNCTION;
    CREATE PROCEDURE poke(path LVARCHAR) EXECUTE IMMEDIATE "UNLOAD TO '" || path || "' SELECT 1"; END PROCEDURE;
    EXECUTE FUNCTION peek();
    EXECUTE PROCEDURE poke('secret');`;
  const env = { DBDATE: 'DMY4.', DBDELIMITER: ';', DBMONEY: ',' };
  const args = ['sql', '--url', server.url, '--format', 'unl'];
  const { stdout, stderr } = await scabbard(args, { cwd, env, input: script });

  assert.equal(stdout, '1;31.01.2024;6869;\n'.repeat(2));
  assert.match(fs.readFileSync(join(cwd, 'out.unl'), 'utf8'), /^1,5;31\.01\.2024;0,2,blob\w+;\n$/);
  assert.match(
    stderr,
    /secret cannot be read: the statement does not name it[^]*secret cannot be written/,
  );
  assert.equal(fs.readFileSync(join(cwd, 'secret'), 'utf8'), 'x');

  const offered = await scabbard([...args, '--files', '.', '-c', 'EXECUTE FUNCTION peek()'], {
    cwd,
  });
  assert.equal(offered.stdout, 'x|\n');
});
