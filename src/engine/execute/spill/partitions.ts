import type { TypeDefinition } from '../../../types/type-definition.ts';
import type { Value } from '../../../types/value.ts';
import type { RowFile, Workspace } from './workspace.ts';

const DEFAULT_COUNT = 32;
const FNV_PRIME = 0x01000193;

/**
 * Files among which rows are dealt so that equal keys meet in one. A row begins with its key.
 * Columns that cannot be hashed are passed over, which costs balance but not correctness.
 */
export class Partitions {
  readonly files: readonly RowFile[];

  /** @param level How often the rows have been dealt before. Each time they must fall differently. */
  constructor(
    workspace: Workspace,
    private readonly key: readonly TypeDefinition[],
    private readonly level = 0,
    count = DEFAULT_COUNT,
  ) {
    this.files = Array.from({ length: count }, () => workspace.newFile());
  }

  add(row: readonly Value[]): void {
    let hash = this.level;
    for (let at = 0; at < this.key.length; at++) {
      const { hashKey } = this.key[at]!;
      const value = row[at]!;
      if (value !== null && hashKey) hash = mix(hash, hashKey(value));
    }
    this.files[(hash >>> 0) % this.files.length]!.add(row);
  }

  /** The files that hold rows, once the last has been added. */
  finish(): RowFile[] {
    for (const file of this.files) file.flush();
    return this.files.filter(({ count }) => count > 0);
  }
}

function mix(seed: number, key: unknown): number {
  let hash = seed;
  if (typeof key === 'number' && Number.isInteger(key)) {
    hash = Math.imul(hash ^ key, FNV_PRIME) ^ (key / 2 ** 32);
  } else {
    const text = String(key);
    for (let at = 0; at < text.length; at++)
      hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  }
  // The remainder is taken of the low bits, so the high ones have to reach them.
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
