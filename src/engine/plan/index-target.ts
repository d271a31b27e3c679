import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import type { OpclassFunction, Routine } from '../../catalog/objects.ts';
import type { Binder } from '../bind/binder.ts';
import {
  attributesOf,
  isVolatile,
  sameScalar,
  type Attribute,
  type Scalar,
} from '../bind/scalar.ts';
import { resolveRoutine } from '../routines/resolution.ts';

/** A key part, as it occurs in a query. */
export interface KeyUse {
  readonly keyPart: number;
  readonly key: Scalar;
}

/** An index that the conditions of a query are being matched against. */
export class IndexTarget {
  /** Whether the method keeps its keys in order, with the five comparisons as its strategies. */
  readonly isOrdered: boolean;

  constructor(
    readonly binder: Binder,
    readonly index: IndexBinding,
    private readonly keys: readonly Scalar[],
    private readonly tableColumns: readonly Attribute[],
  ) {
    this.isOrdered = builtinMethod(index.method)?.ordered ?? false;
  }

  /** The key part that an operand is, or is a cast of. */
  findKey(side: Scalar): KeyUse | undefined {
    const isCast = side.kind === 'call' && side.style === 'cast';
    for (const key of isCast ? [side, side.args[0]!] : [side]) {
      const keyPart = this.keys.findIndex((each) => sameScalar(each, key));
      if (keyPart >= 0) return { keyPart, key };
    }
    return undefined;
  }

  isConstant(operand: Scalar): boolean {
    return isFixedDuringScan(operand, this.tableColumns);
  }

  isServed(keyPart: number, routine: Routine | undefined): boolean {
    return builtinMethod(this.index.method)?.serves(this.index, keyPart, routine) ?? true;
  }

  strategiesOf(keyPart: number): readonly OpclassFunction[] {
    return this.index.keys[keyPart]!.opclass.strategies;
  }

  /** Whether a call of the routine's name on two keys would run this very routine. */
  comparesKeys(keyPart: number, routine: Routine): boolean {
    const { context } = this.binder;
    const { type } = this.index.keys[keyPart]!;
    const candidates = context.catalog.routines.allNamed(routine.name);
    return resolveRoutine(context, candidates, [{ type }, { type }])?.routine.id === routine.id;
  }
}

/** Whether a value stays the same for a whole pass over a table with these columns. */
export function isFixedDuringScan(operand: Scalar, tableColumns: readonly Attribute[]): boolean {
  return !isVolatile(operand) && !attributesOf(operand).some((each) => tableColumns.includes(each));
}
