import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';

const remaining = new Set<string>();

/** A new folder that is removed when the process ends, if not before. */
export function makeTemporaryDirectory(parent = tmpdir()): string {
  if (remaining.size === 0) listenForExit('on');
  const path = mkdtempSync(join(parent, 'scabbard-'));
  remaining.add(path);
  return path;
}

export function removeTemporaryDirectory(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  remaining.delete(path);
  if (remaining.size === 0) listenForExit('off');
}

function listenForExit(change: 'on' | 'off'): void {
  process[change]('exit', removeAll);
  // Left to themselves, these end the process without an exit event.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process[change](signal, exitOnSignal);
}

function removeAll(): void {
  for (const path of remaining) removeTemporaryDirectory(path);
}

function exitOnSignal(signal: NodeJS.Signals): void {
  process.exit(128 + constants.signals[signal]);
}
