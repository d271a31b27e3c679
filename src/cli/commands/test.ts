import { Command } from 'commander';
import { ProcessorPool } from '../../server/index.ts';
import { checkScript, type CheckOptions } from '../tester/check-script.ts';
import { findScripts } from '../tester/find-scripts.ts';
import { filesOption, modulesOption, timeoutOption } from './options.ts';

export function testCommand(): Command {
  return new Command('test')
    .description('run each x.sql in a fresh database and compare what happens with x.out')
    .argument('<path...>', 'scripts, and folders to search for scripts')
    .option('--update', 'record the output instead of comparing it')
    .addOption(modulesOption())
    .addOption(filesOption())
    .addOption(timeoutOption('the limit for one script'))
    .action(runTests);
}

async function runTests(paths: string[], options: CheckOptions): Promise<void> {
  const scripts = findScripts(paths);
  // Starting a thread costs more than most scripts do, so all their servers share these.
  const pool = new ProcessorPool({ keepSpare: false });
  let failed = 0;
  try {
    for (const script of scripts) {
      const { status, explanation } = await checkScript(script, options, pool);
      console.log(`${status.padEnd(7)} ${script}`);
      if (explanation) console.log(`${explanation.trimEnd()}\n`);
      if (status === 'FAILED') failed++;
    }
  } finally {
    await pool.stopIdle();
  }
  console.log(`${scripts.length - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}
