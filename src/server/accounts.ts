/**
 * The logins other than informix. The data directory's file `users` holds them, as JSON:
 *
 *     { "secret": base64,
 *       "users": [{ "name", "locked", "verifier"?: { "salt", "storedKey", "serverKey" } }] }
 *
 * A verifier is that of SCRAM-SHA-256 with 4096 iterations, in base64. The secret gives each unknown
 * name a salt that stays the same, as a real user's does.
 */
import { randomBytes } from 'node:crypto';
import { PUBLIC } from '../catalog/objects.ts';
import { PrivilegeErrors } from '../engine/privileges/conditions.ts';
import type { AccountChange } from '../parser/ast/privileges.ts';
import { Errors } from '../types/conditions.ts';
import { messageOf, SqlError } from '../types/sql-error.ts';
import type { DataDirectory } from './data-directory.ts';
import { DEFAULT_USER } from './defaults.ts';
import { StartError } from './errors.ts';
import { decoyVerifier, isPasswordOf, makeVerifier, type Verifier } from './scram.ts';

const MIN_PASSWORD_LENGTH = 6;
const MAX_PASSWORD_LENGTH = 1024;

interface Account {
  readonly name: string;
  readonly locked: boolean;
  readonly verifier?: Readonly<Record<keyof Verifier, string>>;
}

interface Stored {
  readonly secret: string;
  readonly users: readonly Account[];
}

export class Accounts {
  private stored: Stored;
  private administrator: Verifier | undefined;

  /** With `trust`, the password of informix is not read. */
  constructor(
    private readonly directory: DataDirectory,
    trust: boolean,
  ) {
    this.stored = read(directory);
    if (!trust) this.administrator = makeVerifier(directory.readPassword());
  }

  /** One who cannot log in gets a verifier that no password fits, and so the same exchange. */
  verifierOf(name: string): Verifier {
    const decoy = decoyVerifier(this.stored.secret, name);
    if (name === DEFAULT_USER) return this.administrator ?? decoy;
    const { verifier, locked } = this.find(name) ?? {};
    if (!verifier) return decoy;
    const bytes = (text: string): Buffer => Buffer.from(text, 'base64');
    const salt = bytes(verifier.salt);
    if (locked) return { ...decoy, salt };
    return { salt, storedKey: bytes(verifier.storedKey), serverKey: bytes(verifier.serverKey) };
  }

  create(name: string, change: AccountChange): void {
    if (name === DEFAULT_USER || name === PUBLIC || this.find(name)) {
      throw new SqlError(PrivilegeErrors.userExists, `The name ${name} is taken. Choose another.`);
    }
    this.save([...this.stored.users, changed({ name, locked: false }, change)]);
  }

  alter(name: string, change: AccountChange): void {
    const account = this.require(name);
    this.save(this.stored.users.map((each) => (each === account ? changed(each, change) : each)));
  }

  drop(name: string): void {
    const account = this.require(name);
    this.save(this.stored.users.filter((each) => each !== account));
  }

  changePassword(name: string, old: string, password: string): void {
    this.require(name);
    if (!isPasswordOf(this.verifierOf(name), old)) {
      throw new SqlError(PrivilegeErrors.wrongPassword, `The old password of ${name} is wrong.`);
    }
    this.alter(name, { password });
  }

  private find(name: string): Account | undefined {
    return this.stored.users.find((each) => each.name === name);
  }

  private require(name: string): Account {
    if (name === DEFAULT_USER) {
      throw new SqlError(
        Errors.noPermission,
        `The user ${name} is built in. To change its password, edit the file "password" in the ` +
          'data directory and restart the server.',
      );
    }
    const account = this.find(name);
    if (account) return account;
    throw new SqlError(PrivilegeErrors.userNotFound, `There is no user ${name}.`);
  }

  private save(users: readonly Account[]): void {
    const stored = { ...this.stored, users };
    try {
      this.directory.writeUsers(JSON.stringify(stored, undefined, 2));
    } catch (cause) {
      const message = `The users could not be saved: ${messageOf(cause)}`;
      throw new SqlError(Errors.storageFailure, message, { cause });
    }
    this.stored = stored;
  }
}

function changed(account: Account, { password, locked = account.locked }: AccountChange): Account {
  if (password === undefined) return { ...account, locked };
  if (password === null) return { name: account.name, locked };
  if (password.length < MIN_PASSWORD_LENGTH || password.length > MAX_PASSWORD_LENGTH) {
    const message = `A password has ${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH} characters.`;
    throw new SqlError(PrivilegeErrors.unfitPassword, message);
  }
  const { salt, storedKey, serverKey } = makeVerifier(password);
  const verifier = {
    salt: salt.toString('base64'),
    storedKey: storedKey.toString('base64'),
    serverKey: serverKey.toString('base64'),
  };
  return { name: account.name, locked, verifier };
}

function read(directory: DataDirectory): Stored {
  const text = directory.readUsers();
  if (text === undefined) return { secret: randomBytes(32).toString('base64'), users: [] };
  const stored = parsed(text);
  if (stored) return stored;
  throw new StartError(
    `${directory.usersFile} is damaged. Restore it, or delete it and create the users again.`,
  );
}

/** The parser's own message is not passed on, as it quotes the text. */
function parsed(text: string): Stored | undefined {
  const isKey = (key: string): boolean => Buffer.from(key, 'base64').length === 32;
  const isSound = ({ name, verifier }: Account): boolean =>
    typeof name === 'string' &&
    (!verifier ||
      (typeof verifier.salt === 'string' &&
        isKey(verifier.storedKey) &&
        isKey(verifier.serverKey)));
  try {
    const stored = JSON.parse(text) as Stored;
    return isKey(stored.secret) && stored.users.every(isSound) ? stored : undefined;
  } catch {
    return undefined;
  }
}
