/**
 * In an unload file, a BLOB or CLOB is a reference to another file: either just its name, or
 *
 *     offset,length,name      with both numbers in hexadecimal
 */
import { createHash } from 'node:crypto';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { FileSide, InputFile, OutputFile } from '../../files/file.ts';
import { Errors } from '../../types/conditions.ts';
import { isSmartLargeObject } from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { representation } from '../bind/casts.ts';
import type { Context } from '../session/context.ts';

const REFERENCE = /^([\da-f]+),([\da-f]+),(.*)$/is;
const PIECE_BYTES = 256 * 1024;
/** How Informix writes an empty object. */
const NO_BYTES = '0,0,0';

interface DataFilePlace {
  readonly path: string;
  readonly side: FileSide;
}

export function hasSideFile(type: SqlType): boolean {
  return isSmartLargeObject(representation(type));
}

/** Reads the objects of one column. The file that it used last stays open until the statement ends. */
export function sideFileReader(context: Context, place: DataFilePlace): (text: string) => Value {
  let latest: { readonly name: string; readonly file: InputFile } | undefined;
  return (given) => {
    const text = given.trim();
    if (text === NO_BYTES) return context.largeObjects.fromChunks([]);
    const [, offset = '0', length, name = text] = REFERENCE.exec(text) ?? [];
    if (latest?.name !== name) {
      latest?.file.close();
      latest = undefined;
      latest = { name, file: openBeside(context, place, name) };
    }
    const { file } = latest;
    const start = parseInt(offset, 16);
    const end = length === undefined ? (file.size ?? 0) : start + parseInt(length, 16);
    if (end <= (file.size ?? 0)) return context.largeObjects.fromChunks(piecesOf(file, start, end));
    throw new SqlError(
      Errors.badLoadData,
      `${name} has only ${file.size ?? 0} bytes, and ${end} are needed.`,
    );
  };
}

/**
 * UNLOAD puts the file next to the rows, and copying may have changed the case of its name. A name
 * that a person has written may start elsewhere.
 */
function openBeside({ files }: Context, { path, side }: DataFilePlace, name: string): InputFile {
  if (isAbsolute(name)) return files.openInput(name, side);
  const beside = [name, name.toLowerCase(), name.toUpperCase()].map((each) =>
    join(dirname(path), each),
  );
  let first: SqlError | undefined;
  for (const candidate of new Set([beside[0]!, name, ...beside])) {
    try {
      return files.openInput(candidate, side);
    } catch (error) {
      if (!(error instanceof SqlError) || error.is(Errors.cancelled)) throw error;
      first ??= error;
    }
  }
  throw first!;
}

function* piecesOf(file: InputFile, start: number, end: number): Generator<Uint8Array> {
  for (let at = start; at < end; at += PIECE_BYTES)
    yield file.read(Math.min(PIECE_BYTES, end - at), at);
}

/** Writes the objects of one column, end to end. Unloading to the same name again replaces them. */
export class SideFile {
  private readonly name: string;
  private file: OutputFile | undefined;
  private size = 0;

  constructor(
    private readonly context: Context,
    private readonly place: DataFilePlace,
    type: SqlType,
    position: number,
  ) {
    const digest = createHash('sha256')
      .update(`${basename(place.path)} ${position}`)
      .digest('hex');
    this.name = representation(type).kind + digest.slice(0, 12);
  }

  /** Gives the reference to the object. */
  add(handle: Value): string {
    const { context, place, name, size: start } = this;
    this.file ??= context.files.openOutput(join(dirname(place.path), name), place.side, 'replace');
    for (const chunk of context.largeObjects.toChunks(handle as Uint8Array)) {
      this.file.write(chunk);
      this.size += chunk.length;
    }
    return `${start.toString(16)},${(this.size - start).toString(16)},${name}`;
  }

  close(): void {
    this.file?.close();
  }

  discard(): void {
    this.file?.discard();
  }
}
