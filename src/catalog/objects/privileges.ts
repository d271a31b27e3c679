import type { DatabasePrivilege, TablePrivilege } from '../../parser/ast/privileges.ts';
import type { CatalogObject } from './catalog-object.ts';

/** The grantee that stands for every user. */
export const PUBLIC = 'public';

/** `member` is what a role gives to those who may use it. */
export type Privilege = TablePrivilege | 'execute' | 'usage' | 'member';

export interface Grant {
  readonly privilege: Privilege;
  /** A position in the relation. Without one, the grant covers every column. */
  readonly column?: number;
  readonly grantee: string;
  readonly grantor: string;
  /** WITH GRANT OPTION */
  readonly grantable: boolean;
}

/** What a database says of a user, or of PUBLIC. The user need not have a login. */
export interface DatabaseUser extends CatalogObject {
  readonly level?: DatabasePrivilege;
  readonly defaultRole?: string;
  /** Set for the user who created the database, and who stays its DBA. */
  readonly isCreator?: boolean;
}
