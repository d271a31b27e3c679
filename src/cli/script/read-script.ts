import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { reasonOf, UserError } from '../user-error.ts';

export interface Script {
  /** For messages. Absent for what is typed at the prompt. */
  readonly name?: string;
  readonly text: string;
}

export function readScript(path: string): Required<Script> {
  try {
    return decodeScript(path, readFileSync(path));
  } catch (error) {
    if (error instanceof UserError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new UserError(`There is no file ${path}.`);
    if (code === 'EISDIR') throw new UserError(`${path} is a folder. Name a file in it.`);
    throw new UserError(`${path} cannot be read: ${reasonOf(error)}`);
  }
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end in LF. */
export function decodeScript(name: string, bytes: Buffer): Required<Script> {
  const encoding = detectEncoding(bytes);
  const text = decode(bytes, encoding);
  if (text === undefined) {
    const place = encoding === 'utf-8' ? `Line ${firstBadLine(bytes)} of ${name}` : name;
    throw new UserError(`${place} is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
  if (text.includes('\0')) {
    throw new UserError(`${name} holds a NUL character, so it is not SQL text. Save it as UTF-8.`);
  }
  return { name, text: text.replace(text.includes('\n') ? /\r\n/g : /\r/g, '\n') };
}

/** Without a mark, UTF-16 shows in the zero half of its first character, which in SQL is ASCII. */
function detectEncoding([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Buffer, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function firstBadLine(bytes: Buffer): number {
  const lines = bytes.toString('latin1').split('\n');
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;
}
