import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { cleanEnvironment, ROOT } from './environment.ts';

export const CLI = join(ROOT, 'dist', 'cli.js');

/** Starts a program, and gathers what it prints. It does not outlive this process. */
export function start(command, args, { cwd = ROOT, env = {} } = {}) {
  const child = spawn(command, args, { cwd, env: cleanEnvironment(env) });
  const kill = () => child.kill('SIGKILL');
  process.on('exit', kill);

  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  // A program may end without reading its input.
  child.stdin.on('error', () => {});
  const ended = once(child, 'close').then(([status, signal]) => {
    process.off('exit', kill);
    return { status, signal, ...output };
  });

  /** Resolves to the match once the program has printed it, and rejects if it ends first. */
  async function printed(pattern, stream = 'stdout') {
    while (!pattern.test(output[stream])) {
      const result = await Promise.race([once(child[stream], 'data'), ended]);
      if (!Array.isArray(result) && !pattern.test(output[stream])) {
        throw new Error(`It ended without printing ${pattern}:\n${output.stdout}${output.stderr}`);
      }
    }
    return pattern.exec(output[stream]);
  }

  return { child, output, ended, printed };
}

/** Runs a program to its end, and resolves to `{ status, stdout, stderr }`. */
export function run(command, args, { input = '', ...options } = {}) {
  const { child, ended } = start(command, args, options);
  child.stdin.end(input);
  return ended;
}

/** Runs the built `scabbard` command. Takes `input`, `cwd` and `env`. */
export function scabbard(args, options = {}) {
  return run(process.execPath, [CLI, ...args], options);
}
