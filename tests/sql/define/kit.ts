// A little of everything that a module can define. Methods report their calls as warnings.
import {
  defineAccessMethod,
  defineFunction,
  defineType,
  MI_MESSAGE,
  mi_db_error_raise,
  operator,
  packKey,
  sql,
  unpackKey,
  type Condition,
  type ExactValue,
  type Index,
} from 'scabbard-db/udr-api';

/** Ordered, and stored as its text. 1.0 equals 1. */
export const version = defineType<number[]>({
  name: 'version',
  maxLength: 12,
  parse(text) {
    if (!/^\d+(\.\d+)*$/.test(text)) throw new Error(`'${text}' is no version`);
    return text.split('.').map(Number);
  },
  print: (parts) => parts.join('.'),
  compare: (a, b) => [0, 1, 2].map((at) => (a[at] ?? 0) - (b[at] ?? 0)).find(Boolean) ?? 0,
});

/** Unordered, in three bytes. */
export const colour = defineType<string>({
  name: 'colour',
  length: 3,
  parse: (text) => text.slice(1),
  print: (hex) => `#${hex}`,
  encode: (hex) => Buffer.from(hex, 'hex'),
  decode: (bytes) => Buffer.from(bytes).toString('hex'),
});

export const major = defineFunction({
  name: 'major',
  args: [version],
  returns: sql.integer,
  run: ([first]) => first || null,
});

export const bump = defineFunction({
  name: 'bump',
  args: [version, sql.nullable(sql.integer)],
  returns: version,
  run: ([first], by) => [first! + (by ?? 1)],
});

export const clock = defineFunction({
  name: 'clock',
  args: [sql.named<ExactValue>('DATETIME YEAR TO MINUTE')],
  returns: sql.lvarchar,
  run: (time) => String(time).slice(-5),
});

let tickets = 0;
export const ticket = defineFunction({
  name: 'ticket',
  args: [],
  returns: sql.integer,
  variant: true,
  run: () => ++tickets,
});

export const multipleOf = defineFunction({
  name: 'multiple_of',
  args: [sql.integer, sql.integer],
  returns: sql.boolean,
  run: (a, b) => a % b === 0,
});

export const divides = defineFunction({
  name: 'divides',
  args: [sql.integer, sql.integer],
  returns: sql.boolean,
  run: (a, b) => b % a === 0,
});

const report = (message: string): number => mi_db_error_raise(null, MI_MESSAGE, message);

function* rowsWhere({ storage }: Index, holds: (key: number) => boolean): Generator<number> {
  for (const entry of storage.scan()) {
    const [key, rowid] = unpackKey<[number, number]>(entry.key);
    if (holds(key)) yield rowid;
  }
}

const strategies = { multipleOf, divides, equal: operator('=', sql.integer) };
const basics = {
  key: sql.integer,
  strategies,
  exact: true,
  insert: ({ storage }: Index, key: number, rowid: number) => storage.put(packKey(key, rowid)),
  delete: ({ storage }: Index, key: number, rowid: number) => storage.delete(packKey(key, rowid)),
};

export const byCall = defineAccessMethod({
  ...basics,
  name: 'by_call',
  parameters: { size: 8, label: 'none', loud: false },
  create: ({ name, parameters }) => report(`${name} has ${JSON.stringify(parameters)}`),
  hasKey: ({ storage }, key) => !storage.scan({ prefix: packKey(key) }).next().done,
  *check(index) {
    for (const rowid of rowsWhere(index, (key) => key < 0)) yield `Row ${rowid} is 100% negative.`;
  },
  cost: (_index, call) => (call.strategy === 'equal' && call.value === 4 ? 1000 : 0),
  scan: {
    *multipleOf(index, value) {
      report(`multipleOf ${value}`);
      yield* rowsWhere(index, (key) => key % value === 0);
    },
    *divides(index, value) {
      report(`divides ${value}`);
      yield* value === 0 ? index.allRows() : rowsWhere(index, (key) => value % key === 0);
    },
    *equal(index, value) {
      report(`equal ${value}`);
      yield* rowsWhere(index, (key) => key === value);
    },
  },
});

function describe(condition: Condition<typeof strategies>): string {
  if (condition.kind === 'call') return `${condition.strategy}(${condition.value})`;
  if (condition.kind === 'not') return `not ${describe(condition.call)}`;
  return `(${condition.terms.map(describe).join(` ${condition.kind} `)})`;
}

export const byTree = defineAccessMethod({
  ...basics,
  name: 'by_tree',
  scanTree(index, condition) {
    report(describe(condition));
    return index.allRows();
  },
});
