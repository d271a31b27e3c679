/**
 * A data directory holds:
 *
 *     format        the version of everything else in it
 *     password      that of the user informix, readable by the owner alone
 *     users         the other logins, as `accounts.ts` lays them out; likewise private
 *     server.lock   locked by the one server that uses the directory
 *     server.json   where that server listens
 *     databases/    one file for each database
 */
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { DatabaseDirectory } from '../storage/database-directory.ts';
import { tryLockDirectory, type DirectoryLock } from '../storage/directory-lock.ts';
import { makeFolder, syncPath } from '../storage/sync.ts';
import { messageOf } from '../types/sql-error.ts';
import { DEFAULT_DATABASE } from './defaults.ts';
import { StartError } from './errors.ts';

const FORMAT_VERSION = 1;

/** What a first start that was cut short may leave, and what a new volume comes with. */
const HARMLESS_ENTRIES = ['server.lock', 'format.new', 'lost+found'];

export interface Address {
  readonly host: string;
  readonly port: number;
  /** Set if the server takes no connection without TLS. */
  readonly needsTls?: boolean | undefined;
}

export class DirectoryInUseError extends StartError {}

export class DataDirectory {
  readonly path: string;
  readonly databases: string;
  readonly passwordFile: string;
  readonly usersFile: string;
  private readonly formatFile: string;
  private readonly addressFile: string;
  private lock: DirectoryLock | undefined;

  constructor(path: string) {
    this.path = resolve(path);
    this.databases = join(this.path, 'databases');
    this.passwordFile = join(this.path, 'password');
    this.usersFile = join(this.path, 'users');
    this.formatFile = join(this.path, 'format');
    this.addressFile = join(this.path, 'server.json');
  }

  /** Takes the directory for this server, and sets it up if it is new. */
  claim(): void {
    try {
      makeFolder(this.path);
      this.checkFormat();
      this.takeLock();
      fs.rmSync(this.addressFile, { force: true });
      this.setUp();
    } catch (error) {
      this.release();
      if (error instanceof StartError) throw error;
      throw new StartError(`${this.path} cannot be used as a data directory: ${messageOf(error)}`);
    }
  }

  /** For a command that must not set up a new directory. */
  requireExisting(): void {
    const isFolder = fs.statSync(this.path, { throwIfNoEntry: false })?.isDirectory();
    if (isFolder) this.checkFormat();
    if (isFolder && fs.existsSync(this.databases)) return;
    throw new StartError(`There is no data directory ${this.path}.`);
  }

  databaseNames(): string[] {
    return new DatabaseDirectory(this.databases).names();
  }

  release(): void {
    if (!this.lock) return;
    fs.rmSync(this.addressFile, { force: true });
    this.lock.release();
    this.lock = undefined;
  }

  readPassword(): string {
    const password = fs.readFileSync(this.passwordFile, 'utf8').trim();
    if (password) return password;
    throw new StartError(
      `${this.passwordFile} is empty. Write a password in it, or delete it to get a new one.`,
    );
  }

  /** `undefined` until a user has been created. */
  readUsers(): string | undefined {
    return fs.existsSync(this.usersFile) ? fs.readFileSync(this.usersFile, 'utf8') : undefined;
  }

  writeUsers(text: string): void {
    replaceFile(this.usersFile, text, true);
  }

  publishAddress(address: Address): void {
    // No sync: the file means nothing once this process has gone.
    replaceFile(this.addressFile, JSON.stringify({ ...address, pid: process.pid }), false);
  }

  /** `undefined` while the server that holds the directory is starting or stopping. */
  readAddress(): Address | undefined {
    try {
      const { host, port, needsTls } = JSON.parse(
        fs.readFileSync(this.addressFile, 'utf8'),
      ) as Address;
      return { host, port, needsTls };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
  }

  private checkFormat(): void {
    const entries = fs.readdirSync(this.path);
    if (entries.every((entry) => HARMLESS_ENTRIES.includes(entry))) return;

    const format = entries.includes('format') ? fs.readFileSync(this.formatFile, 'utf8') : '';
    const version = /^scabbard (\d+)\s*$/.exec(format)?.[1];
    if (version === undefined && entries.includes('databases')) {
      throw new StartError(
        `${this.formatFile} is missing or damaged, so this is no whole Scabbard data directory. ` +
          'Restore it from a backup, or give --data another folder.',
      );
    }
    if (version === undefined) {
      throw new StartError(
        `${this.path} is not empty and is not a Scabbard data directory. ` +
          'Give --data a new or empty folder.',
      );
    }
    if (Number(version) > FORMAT_VERSION) {
      throw new StartError(
        `${this.path} has data format ${version}, and this Scabbard reads formats up to ` +
          `${FORMAT_VERSION}. Use a newer Scabbard.`,
      );
    }
    if (entries.includes('password') && !entries.includes('databases')) {
      throw new StartError(`${this.databases} is missing. Restore it from a backup.`);
    }
  }

  private takeLock(): void {
    this.lock = tryLockDirectory(join(this.path, 'server.lock'));
    if (this.lock) return;
    throw new DirectoryInUseError(
      `Another server is using ${this.path}. Stop it, or give --data another folder.`,
    );
  }

  /** The password comes last, so a set-up that was cut short is finished by the next start. */
  private setUp(): void {
    if (!fs.existsSync(this.formatFile)) {
      replaceFile(this.formatFile, `scabbard ${FORMAT_VERSION}`, true);
    }
    if (fs.existsSync(this.passwordFile)) return;
    const databases = new DatabaseDirectory(this.databases);
    if (!databases.exists(DEFAULT_DATABASE)) databases.create(DEFAULT_DATABASE);
    replaceFile(this.passwordFile, randomBytes(18).toString('hex'), true);
  }
}

/** A reader sees all of the line or no file. */
function replaceFile(path: string, line: string, sync: boolean): void {
  // A draft that was left behind would keep its own mode.
  fs.rmSync(`${path}.new`, { force: true });
  fs.writeFileSync(`${path}.new`, `${line}\n`, { mode: 0o600, flush: sync });
  fs.renameSync(`${path}.new`, path);
  if (sync) syncPath(dirname(path));
}
