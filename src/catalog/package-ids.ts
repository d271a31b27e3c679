/**
 * The ids of a built-in package's objects, spaces and counters. In every set they are
 *
 *     100,000,000 + 1,000,000 * package number + 10,000 * (version - 1) + 1, 2, 3 ...
 *
 * So a package uses up none of the ids that users' objects get, and registering it gives the same
 * objects whenever and wherever that is done.
 */
const FIRST_ID = 100_000_000;
const IDS_PER_PACKAGE = 1_000_000;
const IDS_PER_VERSION = 10_000;

/** The number of the package that an id belongs to, if it belongs to one. */
export function packageOf(id: number): number | undefined {
  return id < FIRST_ID ? undefined : Math.floor((id - FIRST_ID) / IDS_PER_PACKAGE);
}

/** Hands out the ids for one version of a package. */
export class PackageIds {
  private readonly latest = new Map<string, number>();
  private readonly base: number;

  constructor(packageNumber: number, version: number) {
    this.base = FIRST_ID + IDS_PER_PACKAGE * packageNumber + IDS_PER_VERSION * (version - 1);
  }

  next(set: string): number {
    const id = (this.latest.get(set) ?? this.base) + 1;
    this.latest.set(set, id);
    return id;
  }

  issued(set: string): number[] {
    const length = (this.latest.get(set) ?? this.base) - this.base;
    return Array.from({ length }, (_, at) => this.base + 1 + at);
  }
}
