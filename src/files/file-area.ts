/** Confines paths to the folders that the person who started the program has named. */
import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { SqlError } from '../types/sql-error.ts';
import { FileErrors } from './file.ts';
import type { FileSystem, InputFile, OutputFile, WriteMode } from './file.ts';
import { cannot, LocalInput, LocalOutput, type ResolvedPath } from './local-files.ts';

/** Plain data, so that it can be posted to a worker. Its paths are absolute. */
export interface FilePolicy {
  /** A relative path is written in the first of these. */
  readonly writable: readonly string[];
  /** A relative path is read from the first folder, writable ones first, that has the file. */
  readonly readOnly?: readonly string[];
  /** Allows paths outside the folders too, and pipes and devices. */
  readonly anywhere?: boolean;
  /** A data directory, which is out of reach whatever else is allowed. */
  readonly except?: string;
}

type Action = 'read' | 'written';

export class FileArea implements FileSystem {
  constructor(private readonly policy: FilePolicy) {}

  openInput(path: string): InputFile {
    return new LocalInput(this.admit(path, 'read'));
  }

  openOutput(path: string, mode: WriteMode): OutputFile {
    return new LocalOutput(this.admit(path, 'written'), mode);
  }

  /** Whether the folders take in a path. The file need not exist. */
  allows(path: string, action: Action): boolean {
    return this.placesOf(path, action).length > 0;
  }

  private admit(name: string, action: Action): ResolvedPath {
    const places = this.placesOf(name, action);
    if (places.length === 0) throw this.refusal(name, action);
    const real = (action === 'read' && places.find((place) => fs.existsSync(place))) || places[0]!;
    const stats = fs.existsSync(real) ? fs.statSync(real) : undefined;
    if (stats?.isDirectory()) throw cannot(action, name, { code: 'EISDIR' });
    const isStream = stats !== undefined && !stats.isFile();
    // Waiting for a pipe would hold a thread of the server beyond the reach of a cancel.
    if (isStream && !this.policy.anywhere) throw cannot(action, name, 'it is not a plain file');
    return { name, real, isStream };
  }

  /** The real paths that a name may stand for. Whether a file exists is asked only of these. */
  private placesOf(name: string, action: Action): string[] {
    const { anywhere, except } = this.policy;
    if (name === '' || name.includes('\0')) return [];
    const folders = this.foldersFor(action).map(realPath);
    const starts = action === 'read' ? folders : folders.slice(0, 1);
    return starts
      .map((folder) => realPath(resolve(folder, name)))
      .filter((place) => anywhere || folders.some((folder) => isWithin(folder, place)))
      .filter((place) => except === undefined || !isWithin(realPath(except), place));
  }

  private foldersFor(action: Action): readonly string[] {
    const { writable, readOnly = [] } = this.policy;
    return action === 'read' ? [...writable, ...readOnly] : writable;
  }

  private refusal(name: string, action: Action): SqlError {
    const condition = action === 'read' ? FileErrors.mayNotRead : FileErrors.mayNotWrite;
    const reason = this.explainRefusal(name, action);
    return new SqlError(condition, `The file ${name} cannot be ${action}: ${reason}.`);
  }

  private explainRefusal(name: string, action: Action): string {
    if (name === '' || name.includes('\0')) return 'that is not the name of a file';
    if (this.foldersFor(action).length === 0) {
      return 'the server may not use files. Start it with --files DIR to allow those in DIR';
    }
    if (new FileArea({ ...this.policy, except: undefined }).allows(name, action)) {
      return 'it is in the data directory. Keep such files elsewhere';
    }
    return 'it is outside the folders that may be used. Move it, or name its folder with --files';
  }
}

/** Follows the links in as much of a path as exists. A dangling link is refused on opening. */
function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPath(parent), basename(path));
  }
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
