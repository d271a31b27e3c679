import type { ObjectId } from '../../types/large-objects.ts';
import type { Database } from '../database.ts';
import { PIECE_BYTES, StoredObjects, type StoredObject } from './stored-objects.ts';

/**
 * Reads every committed large object, and says what is wrong.
 *
 * @param referencesInRows How often rows refer to each object. Its count may be higher, as modules
 * can add references of their own, but never lower.
 */
export function checkStoredObjects(
  database: Database,
  referencesInRows: ReadonlyMap<ObjectId, number> = new Map(),
): string[] {
  const objects = new StoredObjects(database);
  const faults: string[] = [];
  const report = (id: ObjectId, fault: string): unknown =>
    faults.push(`Large object ${id} ${fault}.`);
  const unreferenced = new Set(objects.unreferenced());
  const ids = new Set(objects.ids());
  const { slotCount } = objects;
  const usedSlots = new Set<number>();

  for (const id of ids) {
    const object = readable(objects, id);
    if (!object) {
      report(id, 'has a damaged description');
      continue;
    }
    const { slot, references } = object;
    if (usedSlots.has(slot) || slot >= slotCount) report(id, `has no right to slot ${slot}`);
    usedSlots.add(slot);
    if (unreferenced.has(id) !== (references === 0)) {
      report(
        id,
        `is ${references === 0 ? 'not ' : ''}listed for removal, with a count of ${references}`,
      );
    }
    const inRows = referencesInRows.get(id) ?? 0;
    if (references < inRows) report(id, `has a count of ${references}, but ${inRows} in rows`);
    for (const number of objects.pieceNumbers(slot)) {
      const room = Math.min(PIECE_BYTES, object.size - number * PIECE_BYTES);
      if (objects.piece(slot, number).length > room)
        report(id, `has stray bytes in piece ${number}`);
    }
  }

  for (const id of new Set([...unreferenced, ...referencesInRows.keys()])) {
    if (!ids.has(id)) report(id, 'is referred to, but missing');
  }
  return [...faults, ...slotFaults(objects, usedSlots)];
}

function readable(objects: StoredObjects, id: ObjectId): StoredObject | undefined {
  try {
    const object = objects.find(id);
    const counts = [object?.slot, object?.size, object?.references];
    return counts.every((count) => Number.isSafeInteger(count) && count! >= 0) ? object : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function* slotFaults(objects: StoredObjects, used: ReadonlySet<number>): Generator<string> {
  const free = new Set(objects.freeSlots());
  const { slotCount } = objects;
  for (let slot = 0; slot < slotCount; slot++) {
    if (used.has(slot) === free.has(slot)) {
      yield `Large-object slot ${slot} is ${used.has(slot) ? 'both used and' : 'neither used nor'} free.`;
    }
    const [piece] = used.has(slot) ? [] : objects.pieceNumbers(slot);
    if (piece !== undefined) yield `Large-object slot ${slot} has pieces but no object.`;
  }
}
