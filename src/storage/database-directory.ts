/**
 * A folder of databases. Each has its name, escaped, with these endings:
 *
 *     .db                 the database
 *     .db-wal, .db-shm    SQLite's log and its index, while it is open and after a crash
 *     .made               an empty file, by which a database that was lost differs from one never made
 */
import fs from 'node:fs';
import path from 'node:path';
import { Errors } from '../types/conditions.ts';
import { messageOf, SqlError } from '../types/sql-error.ts';
import { SqliteStore } from './sqlite-store.ts';
import type { Store } from './store.ts';
import { isOutOfRoom, makeFolder, syncPath } from './sync.ts';

/** One character's UTF-8 bytes, whose first tells how many there are. */
const ESCAPE = /%([0-7].|[cd].{3}|e.{5}|f.{7})/g;
const DATABASE_FILE = /^((?:[a-z0-9_]|%[0-9a-f]+)+)\.(?:db|made)$/;

export class DatabaseDirectory {
  constructor(private readonly folder: string) {}

  exists(name: string): boolean {
    return fs.existsSync(this.fileOf(name)) || fs.existsSync(this.markerOf(name));
  }

  names(): string[] {
    const unescape = (_: string, hex: string): string => `%${hex.match(/../g)!.join('%')}`;
    const stems = fs
      .readdirSync(this.folder)
      .flatMap((file) => DATABASE_FILE.exec(file)?.[1] ?? []);
    return [...new Set(stems)]
      .map((stem) => decodeURIComponent(stem.replace(ESCAPE, unescape)))
      .sort();
  }

  /** In bytes, without what is still in its log. */
  sizeOf(name: string): number {
    return fs.statSync(this.fileOf(name), { throwIfNoEntry: false })?.size ?? 0;
  }

  create(name: string): void {
    const draft = this.draftOf(name);
    try {
      makeFolder(this.folder);
      removeWithLog(draft);
      SqliteStore.create(draft);
      this.publish(name);
    } catch (cause) {
      if (fs.existsSync(draft)) removeWithLog(draft);
      if (cause instanceof SqlError) throw cause;
      const isFull = isOutOfRoom(cause);
      const message = `Database ${name} cannot be made: ${messageOf(cause)}.`;
      throw new SqlError(isFull ? Errors.diskFull : Errors.storageFailure, message, { cause });
    }
  }

  /** Where a new database's file is put together. */
  draftOf(name: string): string {
    return `${this.fileOf(name)}.new`;
  }

  /** The draft gets its name last, so a crash leaves either a whole database or none. */
  publish(name: string): void {
    syncPath(this.draftOf(name));
    removeLog(this.fileOf(name));
    fs.renameSync(this.draftOf(name), this.fileOf(name));
    syncPath(this.folder);
    fs.writeFileSync(this.markerOf(name), '');
    syncPath(this.folder);
  }

  open(name: string): Store {
    return SqliteStore.open(this.existingFileOf(name));
  }

  existingFileOf(name: string): string {
    const file = this.fileOf(name);
    if (fs.existsSync(file)) return file;
    throw new SqlError(
      Errors.corruptData,
      `The file ${file} is missing. Restore it from a backup, or drop database ${name}.`,
    );
  }

  drop(name: string): void {
    fs.rmSync(this.markerOf(name), { force: true });
    syncPath(this.folder);
    removeWithLog(this.fileOf(name));
    syncPath(this.folder);
  }

  fileOf(name: string): string {
    return `${this.stemOf(name)}.db`;
  }

  private markerOf(name: string): string {
    return `${this.stemOf(name)}.made`;
  }

  private stemOf(name: string): string {
    // Escaping keeps any name inside the folder, and apart from others where case is ignored.
    const escaped = name.replace(/[^a-z0-9_]/gu, (char) => `%${Buffer.from(char).toString('hex')}`);
    return path.join(this.folder, escaped);
  }
}

function removeWithLog(file: string): void {
  fs.rmSync(file, { force: true });
  removeLog(file);
}

function removeLog(file: string): void {
  for (const suffix of ['-wal', '-shm', '-journal']) fs.rmSync(file + suffix, { force: true });
}
