import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';

const SCHEMA = `
  SET ENVIRONMENT DELIMIDENT ON;
  CREATE ROLE 'o''dd; "role';
  GRANT RESOURCE TO 'x''; DROP TABLE t; --', ann;
  GRANT DEFAULT ROLE 'o''dd; "role' TO ann;
  GRANT EXTEND TO ann WITH GRANT OPTION;
  CREATE TABLE ann."a"";
b'" ("c; '""
d" INT, e INT);
  INSERT INTO "a"";
b'" VALUES (1, 2);
  REVOKE ALL ON "a"";
b'" FROM PUBLIC;
  GRANT SELECT ("c; '""
d"), INSERT ON "a"";
b'" TO 'x''; DROP TABLE t; --' WITH GRANT OPTION AS ann;
  CREATE DISTINCT TYPE "kn;ots" AS FLOAT;
  GRANT USAGE ON TYPE "kn;ots" TO 'o''dd; "role';
  CREATE PROCEDURE p(a VARCHAR(5), b "kn;ots") END PROCEDURE;
  REVOKE EXECUTE ON p FROM PUBLIC;
  GRANT EXECUTE ON p TO ann;
  REVOKE USAGE ON LANGUAGE C FROM PUBLIC;`;

const LISTING = ['users', 'tabauth', 'colauth', 'procauth', 'roleauth', 'langauth', 'xtdtypeauth']
  .map((name) => `SELECT * FROM sys${name} ORDER BY 1, 2, 3;`)
  .join('');

async function succeeding(...args) {
  const { status, stdout, stderr } = await scabbard(args);
  assert.equal(status, 0, stderr);
  return stdout;
}

test('grants survive export and import, whatever is in their names', async () => {
  const [source, copy, dumps] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
  const listing = (data) => succeeding('sql', '--data', data, '--format', 'csv', '-c', LISTING);
  await succeeding('sql', '--data', source, '-c', SCHEMA);
  await succeeding('export', '--data', source, join(dumps, 'main.exp'));
  await succeeding('import', '--data', copy, join(dumps, 'main.exp'));
  const before = await listing(source);
  assert.match(before, /DROP TABLE t; -- *",100,--\*I-----/);
  assert.equal(await listing(copy), before);
});
