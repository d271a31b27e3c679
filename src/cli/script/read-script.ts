import { readFileSync } from 'node:fs';
import { decodeText } from '../../files/text-lines.ts';
import { SqlError } from '../../types/sql-error.ts';
import { reasonOf, UserError } from '../user-error.ts';

export interface Script {
  /** For messages. Absent for what is typed at the prompt. */
  readonly name?: string;
  readonly text: string;
}

/** Given by a command that has `--encoding`, whether or not it was used. */
export interface EncodingOption {
  readonly encoding?: string | undefined;
}

export function readScript(path: string, option?: EncodingOption): Required<Script> {
  try {
    return decodeScript(path, readFileSync(path), option);
  } catch (error) {
    if (error instanceof UserError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new UserError(`There is no file ${path}.`);
    if (code === 'EISDIR') throw new UserError(`${path} is a folder. Name a file in it.`);
    throw new UserError(`${path} cannot be read: ${reasonOf(error)}`);
  }
}

/** Decodes a script as any data file is, and makes every line end in LF. */
export function decodeScript(
  name: string,
  bytes: Buffer,
  option?: EncodingOption,
): Required<Script> {
  let text: string;
  try {
    text = decodeText(bytes, {
      name,
      encoding: option?.encoding,
      option: option && '--encoding',
      warn: (message) => console.error(`warning: ${message}`),
    });
  } catch (error) {
    throw error instanceof SqlError ? new UserError(error.message) : error;
  }
  if (text.includes('\0')) {
    throw new UserError(`${name} holds a NUL character, so it is not SQL text. Save it as UTF-8.`);
  }
  return { name, text };
}
