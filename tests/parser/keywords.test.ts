import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { keywords } from '../../src/parser/tokens.ts';
import { plain, statementOf } from './support.ts';

/** Unqualified, these words are values or the start of a query, and never columns. */
const NOT_BARE_COLUMNS =
  'current current_user dbservername false from null select sitename sysdate today true user';

/** Where a name can stand, with the keywords that cannot stand there. */
const POSITIONS = {
  'CREATE TABLE § (a INT)': '',
  'CREATE TABLE t (§ INT NOT NULL, b INT)': '',
  'CREATE TABLE t (a INT, § CHAR(2), PRIMARY KEY (§))': '',
  'CREATE INDEX § ON § (§ DESC, §)': '',
  'ALTER TABLE § ADD (§ INT)': '',
  'DROP TABLE §': '',
  'SELECT * FROM §': '',
  'SELECT * FROM t, § WHERE a': '',
  'SELECT * FROM § x JOIN § y ON a': 'outer',
  'SELECT a AS § FROM t AS §': '',
  'SELECT a §, b § FROM t': 'and as between from in is like matches or',
  'SELECT t.§, §.a, §.* FROM t WHERE §.§ = 1': '',
  'SELECT § FROM t': NOT_BARE_COLUMNS,
  'SELECT §, a, § AS x, f(§) FROM t': NOT_BARE_COLUMNS,
  'SELECT a FROM t WHERE § = 1 GROUP BY § ORDER BY §': `${NOT_BARE_COLUMNS} case not`,
  'SELECT §(a) FROM t':
    'all case cast distinct extend from not null row substring true false unique',
  'INSERT INTO § (§, §) VALUES (1, 2)': 'table',
  'UPDATE § SET § = 1, § = 2': '',
  'DELETE FROM § WHERE a': '',
  'EXECUTE FUNCTION §(1)': '',
  'CREATE OPCLASS c FOR m STRATEGIES (§) SUPPORT (§, f)': '',
};

/** A keyword works as a name if the tree is that of an ordinary name, but for the name. */
function worksAsName(template, word) {
  const treeWith = (name) => JSON.stringify(plain(statementOf(template.replaceAll('§', name))));
  try {
    return isDeepStrictEqual(treeWith(word), treeWith('ordinary').replaceAll('ordinary', word));
  } catch {
    return false;
  }
}

for (const [template, exceptions] of Object.entries(POSITIONS)) {
  test(`keywords as names in ${template}`, () => {
    const words = [...keywords.keys()].map((keyword) => keyword.toLowerCase());
    const failing = words.filter((word) => !worksAsName(template, word));
    assert.equal(failing.sort().join(' '), exceptions.split(' ').sort().join(' '));
  });
}
