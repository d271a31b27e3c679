import type { FileSide, InputFile, OutputFile, WriteMode } from '../files/file.ts';
import { host } from './internal/host.ts';

export type { FileSide, InputFile, OutputFile, WriteMode };

/**
 * Opens a file that a statement has named. On the server it must lie in a folder given with
 * `--files`. A client's file travels over the connection if the client is `scabbard`, and is
 * otherwise looked for on the server. The file is closed when the statement ends, at the latest.
 */
export function openInputFile(path: string, side: FileSide = 'server'): InputFile {
  return host().files.openInput(String(path), oneOf(side, ['client', 'server']));
}

/**
 * Opens a file for writing, under the rules of {@link openInputFile}. One that has not been closed
 * when the statement ends is discarded. A rollback does not take back a file that was closed.
 */
export function openOutputFile(
  path: string,
  side: FileSide = 'server',
  mode: WriteMode = 'replace',
): OutputFile {
  return host().files.openOutput(
    String(path),
    oneOf(side, ['client', 'server']),
    oneOf(mode, ['replace', 'create', 'append']),
  );
}

function oneOf<Word extends string>(word: Word, allowed: readonly Word[]): Word {
  if (allowed.includes(word)) return word;
  throw new TypeError(`Expected one of ${allowed.join(', ')}, but got ${String(word)}`);
}
