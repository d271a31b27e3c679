import { basename, dirname } from 'node:path';
import { escapeMarkup } from '../output/markup.ts';
import type { ScriptReport } from './run-scripts.ts';

/** The XML that CI services read: one suite, with a case for each script, classed by its folder. */
export function junitXml(reports: readonly ScriptReport[], seconds: number): string {
  const failures = reports.filter(({ status }) => status === 'FAILED').length;
  const totals = `tests="${reports.length}" failures="${failures}" errors="0" time="${seconds.toFixed(3)}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="scabbard test" ${totals}>`,
    ...reports.map(testCase),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

function testCase({ path, status, seconds, explanation = '' }: ScriptReport): string {
  const names = { classname: dirname(path), name: basename(path), file: path };
  const attributes = Object.entries(names).map(([key, text]) => `${key}="${escapeMarkup(text)}"`);
  const opening = `    <testcase ${attributes.join(' ')} time="${seconds.toFixed(3)}"`;
  if (status !== 'FAILED') return `${opening}/>`;
  const isDiff = explanation.startsWith('--- ');
  const message = isDiff ? 'The output differs from the recording.' : explanation.split('\n')[0]!;
  const failure = `<failure message="${escapeMarkup(message)}">${escapeMarkup(explanation)}</failure>`;
  return `${opening}>\n      ${failure}\n    </testcase>`;
}
