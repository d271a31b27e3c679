#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { StartError } from '../server/index.ts';
import { backupCommand } from './commands/backup.ts';
import { checkCommand } from './commands/check.ts';
import { exportCommand } from './commands/export.ts';
import { importCommand } from './commands/import.ts';
import { newCommand } from './commands/new.ts';
import { serveCommand } from './commands/serve.ts';
import { sqlCommand } from './commands/sql.ts';
import { testCommand } from './commands/test.ts';
import { verifyCommand } from './commands/verify-am.ts';
import { complain } from './output/visible.ts';
import { UserError } from './user-error.ts';

/** Each is one file in `commands/`. */
const COMMANDS = [
  serveCommand,
  sqlCommand,
  testCommand,
  importCommand,
  exportCommand,
  backupCommand,
  checkCommand,
  newCommand,
  verifyCommand,
];

const manifest = createRequire(import.meta.url)('scabbard-db/package.json') as {
  version: string;
  description: string;
};

const program = new Command('scabbard').description(manifest.description).version(manifest.version);
for (const command of COMMANDS) program.addCommand(command());

// The reader has gone, as `head` does, and there is nobody left to tell.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`scabbard: The output was lost: ${error.message}`);
  process.exit(1);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof UserError || error instanceof StartError)) throw error;
  complain(`scabbard: ${error.message}`);
  process.exitCode = 1;
}
