import { existsSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { createTwoFilesPatch } from 'diff';
import { readScript } from '../script/read-script.ts';
import { UserError } from '../user-error.ts';
import type { Crew } from './crew.ts';
import { recordingOf } from './find-scripts.ts';
import { ScriptRun } from './script-run.ts';
import { Stage } from './stage.ts';
import { includedPaths, readTestScript } from './steps.ts';

export interface CheckOptions {
  readonly update?: true;
  readonly modules: readonly string[];
  readonly files?: readonly string[];
  /** In seconds. */
  readonly timeout: number;
}

export interface Verdict {
  readonly status: 'ok' | 'updated' | 'FAILED';
  readonly explanation?: string;
}

/** Runs one script, and compares its transcript with the recorded one or records it. */
export async function checkScript(
  path: string,
  options: CheckOptions,
  crew: Crew,
): Promise<Verdict> {
  try {
    return judge(await transcribe(path, options, crew), recordingOf(path), options);
  } catch (error) {
    if (error instanceof UserError) return { status: 'FAILED', explanation: error.message };
    throw error;
  }
}

async function transcribe(path: string, options: CheckOptions, crew: Crew): Promise<string> {
  const script = readTestScript(path);
  const ownFolders = [path, ...includedPaths(script)].map((file) => dirname(file));
  const folders = [...new Set([...ownFolders, ...options.modules].map((dir) => resolve(dir)))];

  const stage = new Stage(folders, crew, options.files);
  const limit = timeLimit(options.timeout);
  const attempt = new ScriptRun(stage, limit.expired);
  try {
    await stage.start();
    await attempt.run(script);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    attempt.problems.push(error.message);
  } finally {
    limit.clear();
    await stage.dispose();
  }
  if (attempt.problems.length > 0) throw new UserError(attempt.problems.join('\n'));
  return withoutObjectIds(withRelativePaths(attempt.transcript, folders, dirname(path)));
}

export function timeLimit(seconds: number): { expired: Promise<never>; clear(): void } {
  let timer: NodeJS.Timeout;
  const message = `This was still running after ${seconds} s. To allow longer, give --timeout.`;
  const expired = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new UserError(message)), seconds * 1000);
  });
  // It may expire between two statements, while nobody is looking.
  expired.catch(() => {});
  return { expired, clear: () => clearTimeout(timer) };
}

/** Messages may name a module's folder, and a recording must hold wherever it is checked out. */
function withRelativePaths(transcript: string, folders: readonly string[], base: string): string {
  return folders
    .filter((folder) => folder !== dirname(folder))
    .sort((left, right) => right.length - left.length)
    .reduce((text, folder) => text.split(folder).join(relative(base, folder) || '.'), transcript);
}

/** A message names a large object by its id, which differs from run to run. */
function withoutObjectIds(transcript: string): string {
  return transcript.replace(/(?<=[Ll]arge object )[0-9a-f]{32}/g, '<id>');
}

function judge(transcript: string, recording: string, { update }: CheckOptions): Verdict {
  const recorded = existsSync(recording) ? readScript(recording).text : undefined;
  // The recording is read with its line ends made uniform, so the transcript has to be too.
  const actual = transcript.replaceAll('\r\n', '\n');
  if (recorded === actual) return { status: 'ok' };
  if (update) {
    writeFileSync(recording, actual);
    return { status: 'updated' };
  }
  const explanation =
    recorded === undefined
      ? `The output is unrecorded. Run with --update to write ${recording}, then review it.`
      : createTwoFilesPatch(recording, 'this run', recorded, actual).replace(/^=+\n/, '');
  return { status: 'FAILED', explanation };
}
