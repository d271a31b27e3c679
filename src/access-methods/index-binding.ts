import type { Index, Opclass, Routine } from '../catalog/objects.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { TypeDefinition } from '../types/type-definition.ts';
import type { Value } from '../types/value.ts';
import type { ColumnDescriptor } from '../udr-api/internal/descriptors.ts';
import type { MethodBinding } from './method-binding.ts';

/** An index with all that its catalog entry refers to looked up. The engine makes these. */
export interface IndexBinding extends MethodBinding {
  readonly index: Index;
  /** Set if the session would compute other keys than the index holds. Makes the error. */
  readonly obstacle?: () => Error;
  readonly keys: readonly KeyPart[];
  readonly functions: ClassFunctions;
  /** The key of a row, worked out from the table; `undefined` if there is no such row. */
  keyOfRow(rowid: number): readonly Value[] | undefined;
  /** The entries that the index should have, worked out from the table. */
  keysOfRows(): Iterable<{ readonly key: readonly Value[]; readonly rowid: number }>;
}

export interface KeyPart extends ColumnDescriptor {
  readonly definition: TypeDefinition;
  readonly opclass: Opclass;
  readonly routineId: number | undefined;
  readonly descending: boolean;
}

/** How a built-in method reaches the functions that an operator class names. */
export interface ClassFunctions {
  get(routineId: number): Routine;
  /** The function that takes these types as they are: declared for them, or inherited. */
  find(name: string, types: readonly SqlType[]): Routine | undefined;
  /** Whether the value of one type can be passed, as it is, for a parameter of the other. */
  inherits(type: SqlType, parameter: SqlType): boolean;
  caller(routine: Routine): (...args: Value[]) => Value;
  /** For a module's function that leaves its result in its last parameter. */
  outputCaller(routine: Routine): (...args: Value[]) => Value;
  /** The user's function that orders a btree key part, if any. Throws if there is no order. */
  comparator(part: KeyPart): Comparator | undefined;
}

export interface Comparator {
  readonly routine: Routine;
  /** Of the type that the function takes, which for a built-in key may be a related one. */
  readonly definition: TypeDefinition;
  /** Turns a key, never NULL, into a value of that type. */
  toOperand(key: Value): Value;
  compare(left: Value, right: Value): number;
}
