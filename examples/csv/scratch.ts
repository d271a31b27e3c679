// For demo.sql only: a temporary folder for its files, and a look inside them.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

let folder: string | undefined;

function fileIn(name: string): string {
  folder ??= process.env.CSV_DIRECTORY = fs.mkdtempSync(path.join(os.tmpdir(), 'scabbard-csv-'));
  return path.join(folder, path.basename(name));
}

export function put(name: string, text: string): void {
  fs.writeFileSync(fileIn(name), text);
}

export function show(name: string): string {
  return fs.readFileSync(fileIn(name), 'utf8').replaceAll('\n', '\\n');
}

export function clean(): void {
  if (folder) fs.rmSync(folder, { recursive: true });
  folder = undefined;
  delete process.env.CSV_DIRECTORY;
}
