/** Usage: node --import tsx tests/sqllogictest/main.ts FILE... */
import { basename } from 'node:path';
import { describeFailure, runFile, type Report } from './runner.ts';

function summary({ passed, integerDivision, lostViews, failures }: Report): string {
  const failed = failures.filter(({ record }) => record.kind === 'query').length;
  const share = (100 * passed) / Math.max(passed + failed, 1);
  return (
    `${passed} queries passed (${share.toFixed(3)}%), ${failed} failed, ` +
    `${integerDivision} differ by integer division; ${failures.length - failed} statements failed` +
    (lostViews > 0 ? `, ${lostViews} dropped a view that had gone with its source` : '')
  );
}

const files = process.argv.slice(2);
if (files.length === 0) {
  console.error('Name one or more files of the sqllogictest suite.');
  process.exit(2);
}

const total: Report = { passed: 0, integerDivision: 0, lostViews: 0, failures: [] };
for (const file of files) {
  const start = performance.now();
  const report = runFile(file);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  for (const failure of report.failures) {
    console.log(`  ${basename(file)}, ${describeFailure(failure)}`);
    total.failures.push(failure);
  }
  console.log(`${basename(file)}: ${summary(report)} (${seconds} s)`);
  total.lostViews += report.lostViews;
  total.passed += report.passed;
  total.integerDivision += report.integerDivision;
}
console.log(`Total: ${summary(total)}`);
process.exitCode = total.failures.length > 0 ? 1 : 0;
