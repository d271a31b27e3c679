/** Finding the rows at either end of a foreign key. */
import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import type { ForeignKey, Table } from '../../catalog/objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isString, type SqlType } from '../../types/sql-type.ts';
import { sameType } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { requireCast } from '../bind/casts.ts';
import type { Execution } from '../execute/execution.ts';
import { indexBindings } from '../routines/index-bindings.ts';
import type { Context } from '../session/context.ts';

export type Key = readonly Value[];

/** Gives `undefined` if the other type has no equal value. */
type ExactConversion = (value: Value) => Value | undefined;

/** An enabled foreign key. Its methods take and give keys as the child's columns hold them. */
export class Reference {
  readonly childIndex: IndexBinding;
  readonly parentIndex: IndexBinding;
  private readonly parts: readonly {
    readonly keyPart: number;
    readonly parentColumn: number;
    readonly toParent: ExactConversion;
    readonly toChild: ExactConversion;
  }[];

  private constructor(
    context: Context,
    readonly constraint: ForeignKey,
  ) {
    const parentKey = context.catalog.parentKeyOf(constraint);
    this.childIndex = enabledIndex(context, constraint.indexId);
    this.parentIndex = enabledIndex(context, parentKey.indexId);
    this.parts = constraint.keyParts.map((keyPart, at) => {
      const childType = this.childIndex.keys[at]!.type;
      const parentType = this.parentIndex.keys[keyPart]!.type;
      return {
        keyPart,
        parentColumn: parentKey.columns[keyPart]!,
        toParent: exactConversion(context, childType, parentType),
        toChild: exactConversion(context, parentType, childType),
      };
    });
  }

  static of(context: Context, constraint: ForeignKey): Reference {
    return context.derived(`reference ${constraint.id}`, () => new Reference(context, constraint));
  }

  get child(): Table {
    return this.childIndex.table;
  }

  /** `undefined` if a part is NULL: such a row refers to nothing. */
  keyOfChild(row: Key): Key | undefined {
    const key: Key = this.constraint.columns.map((position) => row[position]!);
    return key.includes(null) ? undefined : key;
  }

  /** `undefined` if no child could refer to the row. */
  keyOfParent(row: Key): Key | undefined {
    const key = this.parts.map(({ parentColumn, toChild }) => {
      const value = row[parentColumn]!;
      return value === null ? undefined : toChild(value);
    });
    return key.includes(undefined) ? undefined : (key as Key);
  }

  hasParent(execution: Execution, key: Key): boolean {
    const parentKey: Value[] = [];
    for (const [at, { keyPart, toParent }] of this.parts.entries()) {
      const value = toParent(key[at]!);
      if (value === undefined) return false;
      parentKey[keyPart] = value;
    }
    const [first] = rowsWithKey(execution, this.parentIndex, parentKey);
    return first !== undefined;
  }

  hasChild(execution: Execution, key: Key): boolean {
    const [first] = rowsWithKey(execution, this.childIndex, key);
    return first !== undefined;
  }
}

/** The foreign keys of a table, and those that refer to it. */
export interface References {
  readonly outgoing: readonly Reference[];
  readonly incoming: readonly Reference[];
}

export function referencesOf(context: Context, table: Table): References {
  return context.derived(`references ${table.id}`, () => {
    const { catalog } = context;
    const enabled = (keys: readonly ForeignKey[]): Reference[] =>
      keys.filter(({ disabled }) => !disabled).map((key) => Reference.of(context, key));
    return {
      outgoing: enabled(catalog.constraintsOf(table).filter((each) => each.kind === 'foreign')),
      incoming: enabled(catalog.foreignKeysTo(table)),
    };
  });
}

export function enabledIndex(context: Context, id: number): IndexBinding {
  const table = context.catalog.table(context.catalog.indexes.get(id).tableId);
  return indexBindings(context, table).find(({ index }) => index.id === id)!;
}

export function rowsWithKey(execution: Execution, index: IndexBinding, key: Key): Iterable<number> {
  return builtinMethod(index.method)!.lookup!(execution.open(index).descriptor, key);
}

function exactConversion(context: Context, from: SqlType, to: SqlType): ExactConversion {
  // Strings have one form in an index, whatever their type's length and padding.
  if (sameType(from, to) || (isString(from) && isString(to))) return (value) => value;
  const unchanged = (value: Value): Value => value;
  const there = requireCast(context, from, to, 'explicit').apply ?? unchanged;
  const back = requireCast(context, to, from, 'explicit').apply ?? unchanged;
  const { compare } = context.definition(from);
  return (value) => {
    try {
      const converted = there(value);
      const restored = converted === null ? null : back(converted);
      return restored !== null && compare(restored, value) === 0 ? converted : undefined;
    } catch (error) {
      if (error instanceof SqlError) return undefined;
      throw error;
    }
  };
}
