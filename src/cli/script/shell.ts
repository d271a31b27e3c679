import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { reasonOf, UserError } from '../user-error.ts';

/** Runs a `!` line. The command gets no input, as that may be the rest of the script. */
export async function runShellCommand(command: string, signal: AbortSignal): Promise<void> {
  if (command.trim() === '') throw new UserError('Put a shell command after the "!".');
  const child = spawn(command, { shell: true, stdio: ['ignore', 'inherit', 'inherit'], signal });
  const [status, endedBy] = (await once(child, 'exit').catch((error: unknown) => {
    throw new UserError(`The shell command did not finish: ${reasonOf(error)}.`);
  })) as [number | null, string | null];
  if (status === 0) return;
  throw new UserError(`The shell command ended with ${endedBy ?? `status ${status}`}.`);
}
