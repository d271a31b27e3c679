import type { AccessMethod, Purpose, Table } from '../catalog/objects.ts';
import type { Database } from '../storage/database.ts';
import type { RowDescriptor } from '../udr-api/internal/descriptors.ts';

/** What the driver needs of the engine to run a method on a table, or on an index of it. */
export interface MethodBinding {
  readonly table: Table;
  readonly method: AccessMethod;
  readonly database: Database;
  /** Loads one of the method's purpose functions, if it has it. */
  load(purpose: Purpose): PurposeFunction | undefined;
  checkCancelled(): void;
  /** The session's level, as an `MI_ISO_*` constant. */
  isolation(): number;
}

export interface PurposeFunction {
  /** The routine's name in SQL. */
  readonly name: string;
  /** The line of a module's source from which an error came. */
  placeOf?(thrown: unknown): string | undefined;
  call(args: unknown[]): unknown;
}

/** A table of a primary method. */
export interface TableBinding extends MethodBinding {
  readonly row: RowDescriptor;
}
