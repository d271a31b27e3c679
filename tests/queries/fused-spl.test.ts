/** A routine must do the same whether its instructions run one by one or as generated code. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { LocalSession } from '../support/session.ts';

const session = new LocalSession();
after(() => session.close());

/** Runs `check` with no code generated, with some generated part way, and with all at once. */
function inEachForm(t, check) {
  for (const fuseRows of ['DEFAULT', 7, 2, 0]) {
    session.run(`SET ENVIRONMENT FUSE_ROWS '${fuseRows}'`);
    const generate = t.mock.method(globalThis, 'Function');
    check();
    const sources = generate.mock.calls.map((call) => call.arguments.at(-1));
    generate.mock.restore();
    assert.equal(sources.length > 0, fuseRows !== 'DEFAULT');
    assert.doesNotMatch(sources.join(), /marker|987654/);
  }
}

const rowsOf = (sql) => session.run(sql).rows;
const valueOf = (call) => rowsOf(`EXECUTE FUNCTION ${call}`)[0][0];

test('expressions, NULLs and calls', (t) => {
  session.run(
    `CREATE FUNCTION halve(n INT) RETURNING INT WITH (NOT VARIANT); RETURN n / 2; END FUNCTION`,
  );
  session.run(`CREATE FUNCTION churn(n INT) RETURNING LVARCHAR;
    DEFINE i, marker, unknown, unset INT;
    LET marker, unknown = 987654, NULL;
    FOR i = 1 TO n
      IF MOD(i, 3) = 0 AND NOT marker < 0 THEN LET marker = marker + halve(i);
      ELIF i IN (n, 2, 4, 8, 10, marker) OR unknown = 1 THEN LET marker = marker + 100;
      ELIF unknown + 1 IS NULL THEN LET marker = marker - NVL(unknown, 1);
      END IF;
    END FOR;
    IF n < 0 THEN RETURN unset + 1; END IF;
    RETURN 'marker ' || marker;
  END FUNCTION`);
  const expected = (n) => {
    let total = 987654;
    for (let i = 1; i <= n; i++) {
      total += i % 3 === 0 ? Math.trunc(i / 2) : [n, 2, 4, 8, 10].includes(i) ? 100 : -1;
    }
    return `marker ${total}`;
  };
  inEachForm(t, () => {
    for (const n of [50, 22]) assert.equal(valueOf(`churn(${n})`), expected(n));
    assert.throws(() => valueOf('churn(-1)'), /unset has not been given a value/);
  });
});

test('loops of each kind, jumps, and a body longer than one generated function', (t) => {
  session.run(`CREATE FUNCTION wander() RETURNING INT;
    DEFINE i, j, total INT;
    LET total = 0;
    FOR i IN (20 TO 1 STEP -2, 77, 1 TO 9)
      CONTINUE FOR WHEN i = 4;
      LET j = 0;
      WHILE j < i
        LET j = j + 1;
        EXIT WHILE WHEN j > 12;
        LET total = total + j;
      END WHILE;
    END FOR;
    LET j = 0;
    <<again>> LET j = j + 1;
    ${'LET total = total + 1;'.repeat(100)}
    IF j < 10 THEN GOTO again; END IF;
    RETURN total;
  END FUNCTION`);
  const turns = [20, 18, 16, 14, 12, 10, 8, 6, 2, 77, 1, 2, 3, 5, 6, 7, 8, 9];
  const inner = turns.map((i) => Math.min(i, 12)).reduce((sum, j) => sum + (j * (j + 1)) / 2, 0);
  inEachForm(t, () => assert.equal(valueOf('wander()'), inner + 1000));
});

test('recursion, globals and RETURN WITH RESUME', (t) => {
  session.run(`CREATE FUNCTION fib(n INT) RETURNING INT;
    DEFINE GLOBAL calls INT DEFAULT 0;
    LET calls = calls + 1;
    IF n < 2 THEN RETURN n; END IF;
    RETURN fib(n - 1) + fib(n - 2);
  END FUNCTION`);
  session.run(`CREATE FUNCTION fibs() RETURNING INT, INT;
    DEFINE GLOBAL calls INT DEFAULT 0;
    DEFINE i, value INT;
    FOR i = 0 TO 9
      LET calls = 0;
      LET value = fib(i);
      RETURN value, calls WITH RESUME;
    END FOR;
  END FUNCTION`);
  const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));
  const expected = Array.from({ length: 10 }, (_, n) => [fib(n), 2 * fib(n + 1) - 1]);
  inEachForm(t, () => assert.deepEqual(rowsOf('EXECUTE FUNCTION fibs()'), expected));
});

test('an error goes to the handler of its own statement, or names its line', (t) => {
  session.run(`CREATE FUNCTION stumble(fatal INT) RETURNING INT, INT;
    DEFINE i, done, caught, x INT;
    LET done, caught = 0, 0;
    FOR i = 1 TO 40
      BEGIN
        ON EXCEPTION IN (-1202) LET caught = caught + 1; END EXCEPTION WITH RESUME;
        LET x = MOD(7, MOD(i, 10));
        LET done = done + 1;
      END;
      LET x = MOD(7, i - fatal);
    END FOR;
    RETURN done, caught;
  END FUNCTION`);
  inEachForm(t, () => {
    assert.deepEqual(rowsOf('EXECUTE FUNCTION stumble(0)'), [[40, 4]]);
    assert.throws(() => valueOf('stumble(33)'), { context: ['function stumble, line 10'] });
  });
});

test('TRACE that is switched on part way', (t) => {
  const file = join(session.filesDirectory, 'trace.txt');
  session.run(`CREATE PROCEDURE traced();
    DEFINE i, x INT;
    SET DEBUG FILE TO '${file}';
    FOR i = 1 TO 20
      IF i = 18 THEN TRACE ON; END IF;
      LET x = 2 * i;
    END FOR;
    TRACE OFF;
  END PROCEDURE`);
  inEachForm(t, () => {
    session.run('EXECUTE PROCEDURE traced()');
    assert.equal(fs.readFileSync(file, 'utf8'), 'x = 36\nx = 38\nx = 40\n');
  });
});

test('a routine that is replaced within a loop', (t) => {
  session.run(`CREATE PROCEDURE set_stride(n INT);
    EXECUTE IMMEDIATE
      'CREATE OR REPLACE FUNCTION stride() RETURNING INT; RETURN ' || n || '; END FUNCTION';
  END PROCEDURE`);
  session.run(`CREATE FUNCTION walk() RETURNING INT;
    DEFINE i, total INT;
    LET total = 0;
    FOR i = 0 TO 39
      IF MOD(i, 20) = 0 THEN CALL set_stride(i + 1); END IF;
      LET total = total + stride();
    END FOR;
    RETURN total;
  END FUNCTION`);
  inEachForm(t, () => assert.equal(valueOf('walk()'), 20 * 1 + 20 * 21));
});

test('a setting that a statement or a called function changes reaches the next step', (t) => {
  session.run(`CREATE FUNCTION day_first(is_wanted BOOLEAN) RETURNING INT;
    IF is_wanted THEN SET ENVIRONMENT DBDATE 'DMY4/'; END IF;
    RETURN 0;
  END FUNCTION`);
  session.run(`CREATE FUNCTION months(text CHAR(10)) RETURNING LVARCHAR;
    DEFINE i, x INT;
    DEFINE seen LVARCHAR;
    LET seen = '';
    FOR i = 1 TO 30
      LET x = day_first(i = 11);
      IF i = 21 THEN SET ENVIRONMENT DBDATE 'MDY4/'; END IF;
      LET seen = seen || MONTH(text::DATE);
    END FOR;
    RETURN seen;
  END FUNCTION`);
  const expected = '1'.repeat(10) + '2'.repeat(10) + '1'.repeat(10);
  inEachForm(t, () => assert.equal(valueOf("months('01/02/2020')"), expected));
});

test('a variable whose type changes', (t) => {
  session.run(`CREATE FUNCTION shapes() RETURNING LVARCHAR;
    DEFINE i INT;
    DEFINE r ROW;
    DEFINE seen LVARCHAR;
    LET seen = '';
    FOR i = 1 TO 20
      IF i <= 10 THEN LET r = ROW(1, 2)::ROW(a INT, b INT);
      ELSE LET r = ROW('x', 'y')::ROW(b CHAR(1), a CHAR(1));
      END IF;
      LET seen = seen || r.b;
    END FOR;
    RETURN seen;
  END FUNCTION`);
  inEachForm(t, () => assert.equal(valueOf('shapes()'), '2'.repeat(10) + 'x'.repeat(10)));
});
