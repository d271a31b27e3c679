import { SpaceCopy } from '../storage/space-copy.ts';
import type { Catalog } from './catalog.ts';
import type { CatalogObject } from './objects.ts';
import { packageOf, type PackageIds } from './package-ids.ts';

/**
 * What the first version of a package's script has made: its objects, rows and counters. The script
 * makes the same in every database, and copying that takes a fraction of the time.
 */
export class PackageImage {
  /** The objects of each of the catalog's sets, as JSON, so that no two sessions share one. */
  private readonly objects: readonly string[];
  private readonly spaces: readonly SpaceCopy[];
  private readonly counters: readonly { readonly id: number; readonly value: bigint }[];

  /** For a catalog in which the script has just run, and has been given `ids`. */
  constructor(catalog: Catalog, number: number, ids: PackageIds) {
    this.objects = catalog.sets.map((set) =>
      JSON.stringify(set.all().filter(({ id }) => packageOf(id) === number)),
    );
    this.spaces = ids.issued('space').map((id) => new SpaceCopy(catalog.databaseOf({ id }), id));
    this.counters = ids
      .issued('counter')
      .map((id) => ({ id, value: catalog.databaseOf({ id }).counter(id) }));
  }

  /** Takes the place of the script. */
  restore(catalog: Catalog): void {
    for (const [at, set] of catalog.sets.entries()) {
      for (const object of JSON.parse(this.objects[at]!) as CatalogObject[]) set.put(object);
    }
    for (const copy of this.spaces) copy.writeTo(catalog.databaseOf({ id: copy.space }));
    for (const { id, value } of this.counters) catalog.databaseOf({ id }).defineCounter(id, value);
  }
}
