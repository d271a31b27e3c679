/** The privileges that a module can ask for on a table. */
export type TablePrivilege = 'select' | 'insert' | 'update' | 'delete' | 'index' | 'alter';

/** What the API needs from the engine to check and borrow rights. */
export interface RightsHost {
  require(table: string, privilege: TablePrivilege, column: string | undefined): void;
  asOwnerOf<Result>(table: string, action: () => Result): Result;
}
