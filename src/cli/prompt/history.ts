/** The history file has one entry a line, each a string in JSON, the oldest first. */
import fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { complain } from '../output/visible.ts';
import { reasonOf } from '../user-error.ts';

const KEPT_ENTRIES = 1000;
const LONGEST_SAVED_ENTRY = 64 * 1024;
const OWNER_ONLY = 0o600;

/** Errs towards forgetting: a misspelt statement holds its password just as a right one does. */
const MAY_HOLD_PASSWORD = [
  /pas+w(or)?d|secret|\bidentified\b|\b(en|de)crypt/i,
  /\b(create|alter)\b[^;]*\buser\b/i,
  /\b(connect|authorization)\b[^;]*\busing\b/i,
  /:\/\/[^\s/]*:\S*@/,
];

/** `undefined` if no history is to be kept. */
export function historyPath(): string | undefined {
  return (process.env.SCABBARD_HISTORY ?? join(homedir(), '.scabbard_history')) || undefined;
}

export class History {
  readonly entries: string[] = [];

  constructor(private path: string | undefined) {
    this.withFile((file) => {
      const saved = fs.readFileSync(file, 'utf8').split('\n').flatMap(parseEntry);
      this.entries.push(...saved.slice(-KEPT_ENTRIES));
      if (saved.length < 2 * KEPT_ENTRIES) return;
      fs.ftruncateSync(file);
      fs.writeFileSync(file, this.entries.map(formatEntry).join(''));
    });
  }

  /** For this session only. False if there was nothing new in it. */
  remember(entry: string): boolean {
    if (entry.trim() === '' || entry === this.entries.at(-1)) return false;
    this.entries.push(entry);
    return true;
  }

  /** For later sessions too, unless it may hold a password. */
  add(entry: string): void {
    if (!this.remember(entry) || entry.length > LONGEST_SAVED_ENTRY) return;
    if (MAY_HOLD_PASSWORD.some((pattern) => pattern.test(entry))) return;
    this.withFile((file) => fs.writeFileSync(file, formatEntry(entry)));
  }

  /** Every write goes to the end, so sessions that run side by side keep each other's entries. */
  private withFile(use: (file: number) => void): void {
    if (this.path === undefined) return;
    let file: number | undefined;
    try {
      file = fs.openSync(this.path, 'a+', OWNER_ONLY);
      // It may be /dev/null, whose mode is not ours to change.
      if (!fs.fstatSync(file).isFile()) return;
      fs.fchmodSync(file, OWNER_ONLY);
      use(file);
    } catch (error) {
      complain(
        `warning: History is not saved (${reasonOf(error)}). Set SCABBARD_HISTORY to a file.`,
      );
      this.path = undefined;
    } finally {
      if (file !== undefined) fs.closeSync(file);
    }
  }
}

function formatEntry(entry: string): string {
  return `${JSON.stringify(entry)}\n`;
}

/** A damaged line is passed over. */
function parseEntry(line: string): string[] {
  try {
    const entry: unknown = JSON.parse(line);
    return typeof entry === 'string' ? [entry] : [];
  } catch {
    return [];
  }
}
