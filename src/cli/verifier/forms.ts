/** Finds, by trying, each way in which a query can call a strategy so that the index is asked. */
import { UserError } from '../user-error.ts';
import type { Bench } from './bench.ts';
import { SAMPLE_TABLE, type Samples, type Source } from './samples.ts';
import { INDEX, INDEXED, sqlOf, type Step, type Subject } from './steps.ts';

export interface Form {
  readonly strategy: string;
  /** Where its constants come from. A strategy of one argument has none. */
  readonly source: Source | undefined;
  readonly commuted: boolean;
  /** Set if it gives a number by which the index can order rows, and not a BOOLEAN. */
  readonly isDistance?: true;
  /** Set if its constants are strings that may end in any number of blanks. */
  readonly takesBlanks?: boolean;
}

const OPERATORS = new Map([
  ['lessthan', '<'],
  ['lessthanorequal', '<='],
  ['equal', '='],
  ['notequal', '<>'],
  ['greaterthanorequal', '>='],
  ['greaterthan', '>'],
]);

export function callText({ strategy, source, commuted }: Form, key: string, other: string): string {
  if (!source) return `${strategy}(${key})`;
  const args = commuted ? [other, key] : [key, other];
  const operator = OPERATORS.get(strategy);
  return operator ? args.join(` ${operator} `) : `${strategy}(${args.join(', ')})`;
}

export interface CallOptions {
  /** The column, if not `k`. */
  readonly key?: string;
  /** How many blanks a string is to end in, if not those that it has. */
  readonly blanks?: number;
}

/** A call with one of the constants. A bare NULL could fit several functions. */
export function sampleCall(
  form: Form,
  sample: number,
  { key = 'k', blanks }: CallOptions = {},
): string {
  const literals = form.source?.literals ?? [];
  const constant = [literals[sample], ...literals].find((literal) => literal !== 'NULL') ?? '';
  if (blanks === undefined) return callText(form, key, constant);
  return callText(form, key, constant.replace(/ *'$/, `${' '.repeat(blanks)}'`));
}

export async function findForms(
  bench: Bench,
  subject: Subject,
  { keys, constants }: Samples,
  skipped: readonly string[],
): Promise<Form[]> {
  for (const kind of ['createTable', 'createIndex'] as const) {
    await bench.rows(sqlOf({ kind }, subject, INDEXED)!, 'The index cannot be created');
  }
  const strategies = await strategiesOf(bench, subject);
  const forms: Form[] = [];
  for (const strategy of strategies.filter((name) => !skipped.includes(name))) {
    const candidates: Form[] = [
      { strategy, source: undefined, commuted: false },
      ...[keys, ...constants].flatMap((source) =>
        [false, true].map((commuted) => ({ strategy, source, commuted })),
      ),
    ];
    const problems: string[] = [];
    for (const form of candidates) {
      const problem = await problemWith(bench, subject, form);
      if (problem === undefined)
        forms.push({ ...form, takesBlanks: await takesBlanks(bench, form) });
      else if (await ordersScan(bench, subject, form)) forms.push({ ...form, isDistance: true });
      else if (form.source && !form.commuted) problems.push(problem);
    }
    if (forms.some((form) => form.strategy === strategy)) continue;
    throw new UserError(
      `No query was found that asks the index about ${strategy}. Give --constants a SQL ` +
        `expression of n and k for its other argument, or leave it out with --skip ${strategy}.\n` +
        problems.join('\n'),
    );
  }
  if (forms.every(({ isDistance }) => isDistance))
    throw new UserError('No condition is left to ask the index about. Skip fewer strategies.');
  const unused = constants.find((source) => !forms.some((form) => form.source === source));
  if (unused && skipped.length === 0) {
    throw new UserError(`No strategy takes the constants ${unused.expression}.`);
  }
  return forms;
}

async function strategiesOf(bench: Bench, { method, opclass }: Subject): Promise<string[]> {
  const which = opclass ? `c.opclassname = '${opclass}'` : 'c.opclassid = m.am_defopclass';
  const rows = await bench.rows(
    `SELECT c.ops FROM sysopclasses c, sysams m
     WHERE m.am_name = '${method}' AND c.amid = m.am_id AND ${which}`,
    'The operator class cannot be read',
  );
  return [...new Set(rows[0]![0]!.match(/[^;\s]+/g))];
}

async function takesBlanks(bench: Bench, form: Form): Promise<boolean> {
  if (!form.source?.isText) return false;
  const sql = sampleCall(form, 0, { blanks: 1 });
  const { outcome } = await bench.run(`SELECT COUNT(*) FROM ${SAMPLE_TABLE} WHERE ${sql}`);
  return outcome.kind === 'success';
}

/** Why the form cannot be used, if so. */
async function problemWith(
  bench: Bench,
  subject: Subject,
  form: Form,
): Promise<string | undefined> {
  const sql = sampleCall(form, 0);
  const { outcome } = await bench.run(`SELECT COUNT(*) FROM ${SAMPLE_TABLE} WHERE ${sql}`);
  if (outcome.kind === 'failure') return `  ${sql}: ${outcome.message}`;

  const query: Step = { kind: 'select', where: { kind: 'term', sql } };
  const explain = `EXPLAIN ${sqlOf(query, subject, INDEXED)}`;
  const plan = await bench.rows(explain, `${sql} cannot be planned`);
  // A scan that is given a condition shows it after a colon.
  const isAsked = plan.some(([line]) => line!.includes(`${INDEX} (${subject.method}): `));
  return isAsked ? undefined : `  ${sql}: The planner does not hand this to the index.`;
}

async function ordersScan(bench: Bench, subject: Subject, form: Form): Promise<boolean> {
  const query: Step = {
    kind: 'nearest',
    distance: sampleCall(form, 0),
    count: 1,
    where: undefined,
  };
  const { outcome, text } = await bench.run(`EXPLAIN ${sqlOf(query, subject, INDEXED)}`);
  return outcome.kind === 'success' && text.includes(INDEX) && !/^\s*Sort/m.test(text);
}
