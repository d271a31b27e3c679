/** A server is not trusted with a client's disk: it gets only the files that the user has named. */
import { basename, dirname, join } from 'node:path';
import { bareFileName } from '../../parser/lexical.ts';
import { asBuffer } from '../../types/bytes.ts';

/** A comment, which is passed over, or a string with the word that stands before it. */
const COMMENT_OR_STRING = /--.*|\/\*[^]*?\*\/|(?:\b(\w+)\s*)?('(?:[^']|'')*'|"(?:[^"]|"")*")/g;
const WORDS_BEFORE_OUTPUT = ['TO', 'REJECTFILE'];
/** Where UNLOAD puts the contents of a BLOB or CLOB column. */
const SIDE_FILE = /^[bc]lob[0-9a-f]+$/;
/** The server reads some way ahead of the record that it is loading. */
const PIECES_KEPT = 8;

interface Literal {
  readonly word: string;
  readonly value: string;
}

export class NamedPaths {
  private found: Literal[] | undefined;
  /** By the server's number for it, as it may read a file twice over. */
  private readonly loaded = new Map<number, { readonly path: string; readonly pieces: Buffer[] }>();

  constructor(private readonly sql: string) {}

  mayRead(path: string): boolean {
    return this.literals.some(({ value }) => value === path) || this.isNamedByData(path);
  }

  mayWrite(path: string): boolean {
    const outputs = this.literals.filter(({ word }) => WORDS_BEFORE_OUTPUT.includes(word));
    const isBeside = (output: string): boolean =>
      dirname(output) === dirname(path) && SIDE_FILE.test(basename(path));
    if (outputs.some(({ value }) => value === path || isBeside(value))) return true;
    const writesObjects = /\b(lotofile|mi_lo_to_file)\b/i.test(this.sql);
    return writesObjects && this.literals.some(({ value }) => objectFileName(value).test(path));
  }

  /** The data of a LOAD names the files that hold its large objects. */
  noteRead(file: number, path: string, bytes: Uint8Array): void {
    if (!this.literals.some(({ word, value }) => word === 'FROM' && value === path)) return;
    const pieces = [...(this.loaded.get(file)?.pieces ?? []), asBuffer(bytes)];
    this.loaded.set(file, { path, pieces: pieces.slice(-PIECES_KEPT) });
  }

  private isNamedByData(path: string): boolean {
    return [...this.loaded.values()].some((data) => {
      const folder = join(dirname(data.path), '/');
      const name = path.startsWith(folder) ? path.slice(folder.length) : path;
      const asField = new RegExp(`(?<![\\w./-])${escapePattern(name)}(?![\\w./-])`);
      return asField.test(Buffer.concat(data.pieces).toString());
    });
  }

  private get literals(): Literal[] {
    return (this.found ??= literalsOf(this.sql));
  }
}

function literalsOf(sql: string): Literal[] {
  const strings = [...sql.matchAll(COMMENT_OR_STRING)].flatMap(([, word, quoted]) => {
    if (!quoted) return [];
    const quote = quoted[0]!;
    const value = quoted.slice(1, -1).replaceAll(quote + quote, quote);
    return [{ word: word?.toUpperCase() ?? '', value }];
  });
  const bare = bareFileName(sql);
  return bare ? [{ word: bare.isOutput ? 'TO' : 'FROM', value: bare.name }, ...strings] : strings;
}

/** LOTOFILE takes `name!` as it is, puts digits of an id in place of `?`, or else adds the id. */
function objectFileName(pattern: string): RegExp {
  if (pattern.endsWith('!')) return new RegExp(`^${escapePattern(pattern.slice(0, -1))}$`);
  const parts = pattern.split(/\?+/).map(escapePattern);
  if (parts.length === 1) return new RegExp(`^${parts[0]}\\.[0-9a-f]+$`, 'i');
  return new RegExp(`^${parts.join('[0-9a-f]+')}$`, 'i');
}

function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
