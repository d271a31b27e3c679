import { chunksOf } from '../files/file.ts';
import type { FileSide, InputFile, OutputFile, WriteMode } from '../files/file.ts';
import { TextLines, withoutReturn } from '../files/text-lines.ts';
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

/**
 * The lines of a text file, numbered from 1 and without their line ends. It is opened as by
 * {@link openInputFile} and decoded as LOAD does it: UTF-8, UTF-16 or, with a warning, Windows-1252.
 */
export function* readTextLines(
  path: string,
  side: FileSide = 'server',
): Generator<{ readonly line: number; readonly text: string }> {
  const file = openInputFile(path, side);
  try {
    const warn = (message: string): void => host().warn('01000', message);
    const lines = new TextLines(chunksOf(file), { name: path, warn });
    for (let text = lines.next(); text !== undefined; text = lines.next()) {
      yield { line: lines.number, text: withoutReturn(text) };
    }
  } finally {
    file.close();
  }
}

function oneOf<Word extends string>(word: Word, allowed: readonly Word[]): Word {
  if (allowed.includes(word)) return word;
  throw new TypeError(`Expected one of ${allowed.join(', ')}, but got ${String(word)}`);
}
