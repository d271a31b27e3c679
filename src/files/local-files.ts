/** Files on this machine's disks. `FileArea` decides which of them may be opened. */
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { messageOf, SqlError } from '../types/sql-error.ts';
import { FileErrors, type InputFile, type OutputFile, type WriteMode } from './file.ts';

const { O_APPEND, O_CREAT, O_EXCL, O_NOFOLLOW, O_RDONLY, O_WRONLY } = fs.constants;

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EEXIST: 'it exists already. Remove it, or choose another name',
  EISDIR: 'it is a folder. Name a file in it',
  ELOOP: 'it is a link that leads nowhere',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of the path is not a folder',
};

/** A path as its user gave it, and where that leads once every link has been followed. */
export interface ResolvedPath {
  readonly name: string;
  readonly real: string;
  /** A pipe or a device, which has no size and cannot be replaced. */
  readonly isStream: boolean;
}

export function cannot(action: 'read' | 'written', name: string, cause: unknown): SqlError {
  const { code = '' } = cause as NodeJS.ErrnoException;
  const missing = action === 'read' ? 'there is no such file' : 'its folder does not exist';
  const reason = code === 'ENOENT' ? missing : (REASONS[code] ?? messageOf(cause));
  const condition = action === 'read' ? FileErrors.cannotRead : FileErrors.cannotWrite;
  return new SqlError(condition, `The file ${name} cannot be ${action}: ${reason}.`, { cause });
}

function attempt<T>(action: 'read' | 'written', name: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    throw cannot(action, name, cause);
  }
}

export class LocalInput implements InputFile {
  readonly size: number | undefined;
  private readonly name: string;
  private descriptor: number | undefined;

  constructor({ name, real, isStream }: ResolvedPath) {
    this.name = name;
    const flags = isStream ? O_RDONLY : O_RDONLY | O_NOFOLLOW;
    this.descriptor = attempt('read', name, () => fs.openSync(real, flags));
    this.size = isStream ? undefined : fs.fstatSync(this.descriptor).size;
  }

  read(length: number, position?: number): Uint8Array {
    return attempt('read', this.name, () => {
      const descriptor = stillOpen(this.descriptor);
      const left = position === undefined ? Infinity : (this.size ?? Infinity) - position;
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, left)));
      let filled = 0;
      while (filled < bytes.length) {
        const from = position === undefined ? null : position + filled;
        const count = fs.readSync(descriptor, bytes, filled, bytes.length - filled, from);
        if (count === 0) break;
        filled += count;
      }
      return bytes.subarray(0, filled);
    });
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

export class LocalOutput implements OutputFile {
  /** The file that this has made, which is removed if the writing is given up. */
  private readonly made: string | undefined;
  private descriptor: number | undefined;

  constructor(
    private readonly path: ResolvedPath,
    mode: WriteMode,
  ) {
    const { name, real, isStream } = path;
    if (!isStream && mode !== 'append') this.made = mode === 'create' ? real : draftOf(real);
    this.descriptor = attempt('written', name, () => {
      if (isStream) return fs.openSync(real, O_WRONLY | O_APPEND);
      if (!this.made) return fs.openSync(real, O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW);
      const old = fs.statSync(real, { throwIfNoEntry: false });
      if (old) fs.accessSync(real, fs.constants.W_OK);
      return fs.openSync(this.made, O_WRONLY | O_CREAT | O_EXCL, old?.mode);
    });
  }

  write(bytes: Uint8Array): void {
    attempt('written', this.path.name, () => fs.writeFileSync(stillOpen(this.descriptor), bytes));
  }

  close(): void {
    if (this.descriptor === undefined) return;
    const { made, path } = this;
    if (made) attempt('written', path.name, () => fs.renameSync(made, path.real));
    fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  discard(): void {
    if (this.descriptor === undefined) return;
    fs.closeSync(this.descriptor);
    this.descriptor = undefined;
    if (this.made) fs.rmSync(this.made, { force: true });
  }
}

function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 40)}.${randomBytes(6).toString('hex')}`);
}

function stillOpen(descriptor: number | undefined): number {
  if (descriptor === undefined) throw new Error('it has been closed');
  return descriptor;
}
