/** A fault as a test: a script, and the output that it gives once the method is right. */
import { dirname, relative } from 'node:path';
import { formatFailure } from '../output/messages.ts';
import type { Recording } from '../tester/record-statement.ts';
import type { Setup } from './bench.ts';
import { INDEXED, sqlOf, type Subject } from './steps.ts';
import type { Fault } from './trial.ts';

const MAX_ROWS_SHOWN = 5;

export function testOf(
  fault: Fault,
  { extensions, script }: Setup,
  subject: Subject,
  path: string,
): { script: string; recording: string } {
  const preamble = [
    ...extensions.map((name) => `CREATE EXTENSION ${name};\n`),
    ...(script ? [`-- @include ${relative(dirname(path), script.path)}\n`] : []),
  ].join('');
  const lines = fault.steps
    .map((step) => sqlOf(step, subject, INDEXED)!)
    .map((sql) => (sql.startsWith('--') ? `${sql}\n` : `${sql};\n`));
  return {
    script: preamble + lines.join(''),
    recording: preamble + lines.map((line, at) => line + fault.transcript[at]).join(''),
  };
}

/** What is wrong with the last statement. */
export function describeFault({ expected, actual }: Fault): string {
  if (actual.outcome.kind === 'failure') return `It fails: ${formatFailure(actual.outcome)}`;
  const differences = [
    ['It lacks', rowsOnlyIn(expected, actual)],
    ['It should not have', rowsOnlyIn(actual, expected)],
  ] as const;
  const lines = differences
    .filter(([, rows]) => rows.length > 0)
    .map(([verdict, rows]) => {
      const more = rows.length > MAX_ROWS_SHOWN ? ` and ${rows.length - MAX_ROWS_SHOWN} more` : '';
      return `${verdict} ${rows.slice(0, MAX_ROWS_SHOWN).join(', ')}${more}.`;
    });
  return (
    lines.join('\n') ||
    `It gives ${actual.text.trimEnd()}, but without the index ${expected?.text.trimEnd()}.`
  );
}

function rowsOnlyIn(answer: Recording | undefined, other: Recording | undefined): string[] {
  const texts = (of: Recording | undefined): string[] =>
    of?.rows.map((row) => `(${row.map((value) => value ?? 'NULL').join(', ')})`) ?? [];
  const others = new Set(texts(other));
  return texts(answer).filter((text) => !others.has(text));
}
