import type { OpclassFunction, Routine } from '../../catalog/objects.ts';
import type { SqlType } from '../../types/sql-type.ts';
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

/** What the conditions of a query are being matched against: an index, or a primary method's table. */
export abstract class SearchTarget {
  /** Whether the method keeps its keys in order, with the five comparisons as its strategies. */
  abstract readonly isOrdered: boolean;

  /** Whether the method can be asked about a function that has an OUT parameter. */
  abstract readonly takesOutputs: boolean;

  protected constructor(
    readonly binder: Binder,
    private readonly keys: readonly Scalar[],
    private readonly tableColumns: readonly Attribute[],
  ) {}

  abstract typeOf(keyPart: number): SqlType;

  /** The functions that the method names for a key part. */
  abstract strategiesOf(keyPart: number): readonly OpclassFunction[];

  // Each of these gives the number that the method knows a function by, if it can be asked about it.
  abstract comparisonStrategy(keyPart: number, name: string): number | undefined;
  abstract builtinStrategy(keyPart: number, name: string): number | undefined;
  abstract routineStrategy(keyPart: number, routine: Routine): number | undefined;

  /** False if the key part is kept in an order other than that of its type's `compare`. */
  abstract followsCompare(keyPart: number): boolean;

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

  /** Whether a call of the routine's name on two keys would run this very routine. */
  comparesKeys(keyPart: number, routine: Routine): boolean {
    const { context } = this.binder;
    const type = this.typeOf(keyPart);
    const candidates = context.catalog.routines.allNamed(routine.name);
    return resolveRoutine(context, candidates, [{ type }, { type }])?.routine.id === routine.id;
  }
}

/** Whether a value stays the same for a whole pass over a table with these columns. */
export function isFixedDuringScan(operand: Scalar, tableColumns: readonly Attribute[]): boolean {
  return !isVolatile(operand) && !attributesOf(operand).some((each) => tableColumns.includes(each));
}
