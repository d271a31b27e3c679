import { readFileSync } from 'node:fs';
import type { Decoding } from '../../files/decoding.ts';
import { decodeText } from '../../files/text-lines.ts';
import { SqlError } from '../../types/sql-error.ts';
import { complain } from '../output/visible.ts';
import { reasonOf, UserError } from '../user-error.ts';

export interface Script {
  /** For messages. Absent for what is typed at the prompt. */
  readonly name?: string;
  readonly text: string;
  /** Those that came before `text`, in a script that is read as it arrives. */
  readonly linesBefore?: number;
}

export type NamedScript = Script & { readonly name: string };

/** Given by a command that has `--encoding`, whether or not it was used. */
export interface EncodingOption {
  readonly encoding?: string | undefined;
}

export function readScript(path: string, option?: EncodingOption): NamedScript {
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
export function decodeScript(name: string, bytes: Buffer, option?: EncodingOption): NamedScript {
  try {
    return { name, text: requireText(name, decodeText(bytes, scriptDecoding(name, option))) };
  } catch (error) {
    throw asUserError(error);
  }
}

export function scriptDecoding(name: string, option?: EncodingOption): Decoding {
  const warn = (message: string): void => complain(`warning: ${message}`);
  return { name, encoding: option?.encoding, option: option && '--encoding', warn };
}

export function requireText(name: string, text: string): string {
  if (!text.includes('\0')) return text;
  throw new UserError(`${name} holds a NUL character, so it is not SQL text. Save it as UTF-8.`);
}

export function asUserError(error: unknown): unknown {
  return error instanceof SqlError ? new UserError(error.message) : error;
}
