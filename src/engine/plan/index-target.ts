import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import { isEntryFor, type OpclassFunction, type Routine } from '../../catalog/objects.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Binder } from '../bind/binder.ts';
import type { Attribute, Scalar } from '../bind/scalar.ts';
import { SearchTarget } from './search-target.ts';

/** An index is asked about the strategies of its operator classes. */
export class IndexTarget extends SearchTarget {
  readonly isOrdered: boolean;
  readonly takesOutputs: boolean;

  constructor(
    binder: Binder,
    readonly index: IndexBinding,
    keys: readonly Scalar[],
    tableColumns: readonly Attribute[],
  ) {
    super(binder, keys, tableColumns);
    this.isOrdered = builtinMethod(index.method)?.ordered ?? false;
    this.takesOutputs = !builtinMethod(index.method);
  }

  typeOf(keyPart: number): SqlType {
    return this.index.keys[keyPart]!.type;
  }

  strategiesOf(keyPart: number): readonly OpclassFunction[] {
    return this.index.keys[keyPart]!.opclass.strategies;
  }

  comparisonStrategy(keyPart: number, name: string): number | undefined {
    return this.served(keyPart, undefined, (entry) => entry.name === name);
  }

  /** A user's operator class may name a built-in function, such as `like`. */
  builtinStrategy(keyPart: number, name: string): number | undefined {
    return builtinMethod(this.index.method) ? undefined : this.comparisonStrategy(keyPart, name);
  }

  routineStrategy(keyPart: number, routine: Routine): number | undefined {
    return this.served(keyPart, routine, (entry) => isEntryFor(entry, routine));
  }

  followsCompare(keyPart: number): boolean {
    return !this.isOrdered || this.index.keys[keyPart]!.opclass.support[0]?.name === 'compare';
  }

  private served(
    keyPart: number,
    routine: Routine | undefined,
    isWanted: (entry: OpclassFunction) => boolean,
  ): number | undefined {
    const strategy = this.strategiesOf(keyPart).findIndex(isWanted);
    if (strategy < 0) return undefined;
    const isServed = builtinMethod(this.index.method)?.serves(this.index, keyPart, routine) ?? true;
    return isServed ? strategy : undefined;
  }
}
