import fs from 'node:fs';
import { dirname, resolve } from 'node:path';

/** Makes a file's contents last, or the names that were made, changed or removed in a folder. */
export function syncPath(path: string): void {
  if (process.platform === 'win32') return;
  const descriptor = fs.openSync(path, 'r');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Makes a private folder, with any that are missing above it, so that they outlast a power cut. */
export function makeFolder(path: string): void {
  const first = fs.mkdirSync(resolve(path), { recursive: true, mode: 0o700 });
  if (first === undefined) return;
  for (let made = resolve(path); made.length >= first.length; made = dirname(made)) {
    syncPath(dirname(made));
  }
}

/** Whether a write or a sync failed for a full disk, a quota, or a limit on file sizes. */
export function isOutOfRoom(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'EFBIG'].includes((error as NodeJS.ErrnoException).code ?? '');
}
