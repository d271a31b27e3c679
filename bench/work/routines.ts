/** What it costs to extend the server: a module's function, an SPL loop, a module's index. */
import assert from 'node:assert/strict';
import { race } from '../support/race.ts';
import { load } from './tables.ts';

const SPL_LOOP = `CREATE FUNCTION count_up(n INTEGER) RETURNING INTEGER;
  DEFINE i, total INTEGER;
  LET total = 0;
  FOR i = 1 TO n
    IF MOD(i, 3) = 0 THEN LET total = total + 2; ELSE LET total = total - 1; END IF;
  END FOR;
  RETURN total;
END FUNCTION`;

const PLPGSQL_LOOP = `CREATE FUNCTION count_up(n INTEGER) RETURNS INTEGER LANGUAGE plpgsql AS $$
  DECLARE total INTEGER := 0;
  BEGIN
    FOR i IN 1..n LOOP
      IF MOD(i, 3) = 0 THEN total := total + 2; ELSE total := total - 1; END IF;
    END LOOP;
    RETURN total;
  END $$`;

export async function* routines({ scabbard, postgres, rows }) {
  await load([scabbard], rows, 1);
  await scabbard.script('CREATE EXTENSION bench');
  const asking = (name, { query }, sql) => ({ name, run: (round) => query(sql(round)) });
  async function figure(work, atMost, contenders, rounds) {
    const [ours, value] = await race(contenders, rounds, 2);
    return { work, unit: 'ms', ours, against: { name: contenders[1].name, value }, atMost };
  }

  const sumOf = (expression) => () => `SELECT SUM(${expression}) FROM facts`;
  const calls = [
    asking('module', scabbard, sumOf('with_tax(amount)')),
    asking('built-in', scabbard, sumOf('amount * 1.2 + 0.5')),
  ];
  yield await figure('A module function on every row', 2, calls, 7);

  await scabbard.script(SPL_LOOP);
  await postgres.script(PLPGSQL_LOOP);
  const loop = () => `SELECT count_up(${rows})`;
  const loops = [asking('SPL', scabbard, loop), asking('PL/pgSQL', postgres, loop)];
  yield await figure('An SPL loop, one turn a row', 1, loops, 7);

  const scans = [];
  for (const method of ['lookup', 'btree']) {
    const index = `facts_${method}`;
    const sql = (round) =>
      `SELECT {+INDEX(facts ${index})} COUNT(*), SUM(amount) FROM facts WHERE grp = ${round}`;
    await scabbard.script(`CREATE INDEX ${index} ON facts (grp) USING ${method}`);
    assert.match(String(await scabbard.query(`EXPLAIN ${sql(0)}`)), new RegExp(index));
    scans.push({ name: method, run: () => inTurn(100, (group) => scabbard.query(sql(group))) });
  }
  yield await figure('100 scans through a `defineAccessMethod` index', 2, scans, 5);
}

export async function inTurn(count, ask) {
  const answers = [];
  while (answers.length < count) answers.push(await ask(answers.length));
  return answers;
}
