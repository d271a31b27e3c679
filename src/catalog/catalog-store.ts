/**
 * The catalog's form in key space 0 of a database, as text:
 *
 *     version             a random token, replaced by every change
 *     next/<set>          the next id of a set, of spaces or of counters
 *     object/<set>/<id>   the object, as JSON
 *
 * The version is random, not counted, so that a change that was rolled back can never be mistaken
 * for a later one.
 */
import { randomUUID } from 'node:crypto';
import type { Database } from '../storage/database.ts';
import { prefixRange, type KeySpace } from '../storage/key-space.ts';
import type { CatalogObject } from './objects.ts';

const VERSION_KEY = Buffer.from('version');

export class CatalogStore {
  private readonly keys: KeySpace;
  private known: { readonly changes: number; readonly version: string } | undefined;

  constructor(private readonly database: Database) {
    this.keys = database.keys(0);
  }

  version(): string {
    const { changes } = this.database;
    if (this.known?.changes !== changes) {
      this.known = { changes, version: this.keys.get(VERSION_KEY)?.toString() ?? '' };
    }
    return this.known.version;
  }

  objects(set: string): CatalogObject[] {
    const entries = this.keys.scan(prefixRange(Buffer.from(`object/${set}/`)));
    return Array.from(entries, ({ value }) => JSON.parse(value.toString()) as CatalogObject);
  }

  write(set: string, id: number, object: CatalogObject | undefined): void {
    const key = Buffer.from(`object/${set}/${id}`);
    if (object) this.keys.put(key, Buffer.from(JSON.stringify(object)));
    else this.keys.delete(key);
    this.keys.put(VERSION_KEY, Buffer.from(randomUUID()));
  }

  nextId(set: string, first: number): number {
    const key = Buffer.from(`next/${set}`);
    const id = Number(this.keys.get(key)?.toString() ?? first);
    this.keys.put(key, Buffer.from(String(id + 1)));
    return id;
  }
}
