/** Has the server work out the user's expressions, so that a script can hold plain literals. */
import { UserError } from '../user-error.ts';
import type { Bench } from './bench.ts';
import type { Random } from './random.ts';

const SAMPLE_COUNT = 300;
const FIRST_USER_TYPE = 2048;

/** A column type that holds any value of these `syscolumns.coltype` codes. */
const COLUMN_TYPES: readonly (readonly [type: string, codes: readonly number[]])[] = [
  ['INTEGER', [1, 2]],
  ['BIGINT', [17, 52]],
  ['FLOAT', [3, 4]],
  ['DECIMAL(32)', [5, 8]],
  ['DATE', [7]],
  ['LVARCHAR', [0, 13, 15, 16, 40]],
  ['BOOLEAN', [41]],
];
const NUMBER_TYPES = ['INTEGER', 'BIGINT', 'FLOAT', 'DECIMAL(32)'];

export interface SampleOptions {
  readonly method: string;
  readonly type?: string;
  readonly values?: string;
  readonly constants: readonly string[];
}

/** Literals, of which number i was made from key i. */
export interface Source {
  readonly expression: string;
  readonly literals: readonly string[];
  readonly isText: boolean;
}

export interface Samples {
  readonly keyType: string;
  readonly keys: Source;
  readonly constants: readonly Source[];
}

/** Leaves the keys in column `k` of this table. */
export const SAMPLE_TABLE = 'verified_samples';

export async function drawSamples(
  bench: Bench,
  options: SampleOptions,
  random: Random,
): Promise<Samples> {
  const defaults = await sampleFunctions(bench, options.method);
  const values = options.values ?? defaults.values;
  if (values === undefined) {
    throw new UserError(
      'Say how to make keys: give --values a SQL expression of the random integer n, such as ' +
        `"MOD(n, 100)", or define a function ${options.method}_sample(INTEGER).`,
    );
  }
  const what = `Keys cannot be made with ${values}`;
  // Keys and constants get numbers of their own, or the two would vary together.
  const numbers = Array.from(
    { length: SAMPLE_COUNT },
    (_, id) => `(${id}, ${random.below(2 ** 31)}, ${random.below(2 ** 31)})`,
  );
  await bench.rows('CREATE TABLE verified_numbers (id INTEGER, n INTEGER, m INTEGER)', what);
  await bench.rows(`INSERT INTO verified_numbers VALUES ${numbers.join(', ')}`, what);

  const keyType = options.type ?? (await typeOf(bench, values, 'verified_numbers', what)).name;
  if (keyType === undefined) throw new UserError(`Name the type of ${values} with --type.`);
  await bench.rows(`CREATE TABLE ${SAMPLE_TABLE} (id INTEGER, n INTEGER, k ${keyType})`, what);
  await bench.rows(
    `INSERT INTO ${SAMPLE_TABLE} SELECT id, m, ${values} FROM verified_numbers`,
    what,
  );

  const keys = await evaluate(bench, 'k', what);
  const constants: Source[] = [];
  // The module's own constants are made from its own kind of key.
  const ownConstants = options.values === undefined ? defaults.constants : [];
  for (const expression of [...ownConstants, ...options.constants]) {
    constants.push(
      await evaluate(bench, expression, `Constants cannot be made with ${expression}`),
    );
  }
  return { keyType, keys, constants };
}

/** The expressions that a module offers, by the names of its functions. */
async function sampleFunctions(
  bench: Bench,
  method: string,
): Promise<{ values: string | undefined; constants: string[] }> {
  const sql = 'SELECT DISTINCT procname FROM sysprocedures ORDER BY 1';
  const names = (await bench.rows(sql, 'The routines cannot be listed')).map(([name]) => name!);
  const stem = `${method}_sample`;
  return {
    values: names.includes(stem) ? `${stem}(n)` : undefined,
    constants: names.filter((name) => name.startsWith(`${stem}_`)).map((name) => `${name}(n, k)`),
  };
}

async function evaluate(bench: Bench, expression: string, what: string): Promise<Source> {
  const { name = '', isUsers } = await typeOf(bench, expression, SAMPLE_TABLE, what);
  const rows = await bench.rows(`SELECT ${expression} FROM ${SAMPLE_TABLE} ORDER BY id`, what);
  const literals = rows.map(([text = null]) => {
    if (text === null) return 'NULL';
    if (NUMBER_TYPES.includes(name)) return text;
    return `'${text.replaceAll("'", "''")}'${isUsers ? `::${name}` : ''}`;
  });
  const isText = name === 'LVARCHAR';
  if (literals.some((literal) => literal !== 'NULL')) return { expression, literals, isText };
  throw new UserError(`${what}: it is always NULL.`);
}

/** The protocol calls every user's type text, but the catalog knows the columns of a view. */
async function typeOf(
  bench: Bench,
  expression: string,
  table: string,
  what: string,
): Promise<{ name: string | undefined; isUsers: boolean }> {
  await bench.rows(`CREATE VIEW verified_type (v) AS SELECT ${expression} FROM ${table}`, what);
  const [column] = await bench.rows(
    `SELECT c.coltype, x.name FROM systables t JOIN syscolumns c ON c.tabid = t.tabid
     LEFT JOIN sysxtdtypes x ON x.extended_id = c.extended_id AND x.extended_id >= ${FIRST_USER_TYPE}
     WHERE t.tabname = 'verified_type'`,
    what,
  );
  await bench.rows('DROP VIEW verified_type', what);
  const [code, userType] = column!;
  if (userType) return { name: userType, isUsers: true };
  const [name] = COLUMN_TYPES.find(([, codes]) => codes.includes(Number(code) % 256)) ?? [];
  return { name, isUsers: false };
}
