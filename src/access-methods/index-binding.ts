import type { AccessMethod, Index, Opclass, Purpose, Table } from '../catalog/objects.ts';
import type { Database } from '../storage/database.ts';
import type { TypeDefinition } from '../types/type-definition.ts';
import type { ColumnDescriptor } from '../udr-api/internal/descriptors.ts';

/** An index with all that its catalog entry refers to looked up. The engine makes these. */
export interface IndexBinding {
  readonly index: Index;
  readonly table: Table;
  readonly method: AccessMethod;
  readonly keys: readonly KeyPart[];
  readonly database: Database;
  /** Loads one of the method's purpose functions, if it has it. */
  load(purpose: Purpose): PurposeFunction | undefined;
  checkCancelled(): void;
}

export interface KeyPart extends ColumnDescriptor {
  readonly definition: TypeDefinition;
  readonly opclass: Opclass;
  readonly routineId: number | undefined;
  readonly descending: boolean;
}

export interface PurposeFunction {
  /** The routine's name in SQL. */
  readonly name: string;
  call(args: unknown[]): unknown;
}
