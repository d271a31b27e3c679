import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { Command, Option } from 'commander';
import { visible, visibleLines } from '../output/visible.ts';
import type { CheckOptions } from '../tester/check-script.ts';
import { filterScripts, findScripts, type Filters } from '../tester/find-scripts.ts';
import { junitXml } from '../tester/junit.ts';
import { runScripts, type ScriptReport } from '../tester/run-scripts.ts';
import { reasonOf, UserError } from '../user-error.ts';
import { filesOption, integerBetween, modulesOption } from './options.ts';
import { repeatableOption, timeoutOption } from './options.ts';

interface TestOptions extends CheckOptions, Filters {
  readonly jobs?: number;
  readonly junit?: string;
}

const MOST_JOBS = 64;
/** Each job has threads of its own to start, which takes about as long as this many scripts. */
const SCRIPTS_WORTH_A_JOB = 10;

export function testCommand(): Command {
  return new Command('test')
    .description('run each x.sql in a fresh database and compare what happens with x.out')
    .argument('<path...>', 'scripts, and folders to search for scripts')
    .option('--update', 'record the output instead of comparing it')
    .addOption(repeatableOption('--filter <text>', 'run only scripts whose path has this text'))
    .addOption(repeatableOption('--skip <text>', 'leave out scripts whose path has this text'))
    .addOption(
      new Option('-j, --jobs <count>', 'how many scripts to run at a time').argParser(
        integerBetween(1, MOST_JOBS),
      ),
    )
    .option('--junit <file>', 'also write the results there, as JUnit XML')
    .addOption(modulesOption())
    .addOption(filesOption())
    .addOption(timeoutOption('the limit for one script'))
    .action(runTests);
}

async function runTests(paths: string[], options: TestOptions): Promise<void> {
  const scripts = filterScripts(findScripts(paths), options);
  const jobs = options.jobs ?? defaultJobs(scripts.length, options);
  // A run that is cut short must not leave the report of an earlier one.
  if (options.junit !== undefined) writeReport(options.junit, '');
  const startedAt = performance.now();
  const reports = await runScripts(scripts, { ...options, jobs }, print);

  const failed = reports.filter(({ status }) => status === 'FAILED').length;
  console.log(`${scripts.length - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
  const seconds = (performance.now() - startedAt) / 1000;
  if (options.junit !== undefined) writeReport(options.junit, junitXml(reports, seconds));
}

/** Scripts that can write to the same folder may depend on each other. */
function defaultJobs(scriptCount: number, { files = [] }: TestOptions): number {
  if (files.length > 0) return 1;
  return Math.min(availableParallelism(), Math.ceil(scriptCount / SCRIPTS_WORTH_A_JOB), 8);
}

function print({ status, path, explanation }: ScriptReport): void {
  console.log(`${status.padEnd(7)} ${visible(path)}`);
  if (explanation) console.log(`${visibleLines(explanation.trimEnd())}\n`);
}

function writeReport(path: string, xml: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, xml);
  } catch (error) {
    throw new UserError(`The report cannot be written to ${path}: ${reasonOf(error)}`);
  }
}
