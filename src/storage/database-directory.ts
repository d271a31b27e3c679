import fs from 'node:fs';
import path from 'node:path';
import { SqliteStore } from './sqlite-store.ts';
import type { Store } from './store.ts';

/** One character's UTF-8 bytes, whose first tells how many there are. */
const ESCAPE = /%([0-7].|[cd].{3}|e.{5}|f.{7})/g;

/** A folder with one file per database. */
export class DatabaseDirectory {
  constructor(private readonly folder: string) {}

  exists(name: string): boolean {
    return fs.existsSync(this.fileOf(name));
  }

  names(): string[] {
    const unescape = (_: string, hex: string): string => `%${hex.match(/../g)!.join('%')}`;
    return fs
      .readdirSync(this.folder)
      .filter((file) => file.endsWith('.db'))
      .map((file) => file.slice(0, -'.db'.length).replace(ESCAPE, unescape))
      .map(decodeURIComponent)
      .sort();
  }

  /** In bytes, without what is still in its log. */
  sizeOf(name: string): number {
    return fs.statSync(this.fileOf(name)).size;
  }

  /** The file gets its name last, so a crash leaves either a whole database or none. */
  create(name: string): void {
    const file = this.fileOf(name);
    const draft = `${file}.new`;
    fs.mkdirSync(this.folder, { recursive: true });
    removeWithLog(draft);
    removeLog(file);
    SqliteStore.create(draft).close();
    fs.renameSync(draft, file);
    this.sync();
  }

  open(name: string): Store {
    return SqliteStore.open(this.fileOf(name));
  }

  drop(name: string): void {
    removeWithLog(this.fileOf(name));
    this.sync();
  }

  private fileOf(name: string): string {
    // Escaping keeps any name inside the folder, and apart from others where case is ignored.
    const escaped = name.replace(/[^a-z0-9_]/gu, (char) => `%${Buffer.from(char).toString('hex')}`);
    return path.join(this.folder, `${escaped}.db`);
  }

  private sync(): void {
    if (process.platform === 'win32') return;
    const descriptor = fs.openSync(this.folder, 'r');
    try {
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  }
}

function removeWithLog(file: string): void {
  fs.rmSync(file, { force: true });
  removeLog(file);
}

function removeLog(file: string): void {
  for (const suffix of ['-wal', '-shm']) fs.rmSync(file + suffix, { force: true });
}
