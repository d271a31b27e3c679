import type { DropRoutine } from './extension.ts';
import type { ObjectName } from './names.ts';

export type PrivilegeStatement =
  | GrantStatement
  | RevokeStatement
  | { readonly kind: 'createRole'; readonly name: string; readonly ifNotExists: boolean }
  | { readonly kind: 'dropRole'; readonly name: string; readonly ifExists: boolean }
  | { readonly kind: 'setRole'; readonly role: RoleChoice }
  /** Without a user, the one who logged in. */
  | { readonly kind: 'setSessionAuthorization'; readonly user?: string }
  | AccountStatement;

export type RoleChoice = 'default' | 'none' | { readonly name: string };

export type DatabasePrivilege = 'connect' | 'resource' | 'dba';

export type TablePrivilege =
  'select' | 'update' | 'insert' | 'delete' | 'index' | 'alter' | 'references' | 'under';

export interface ListedPrivilege {
  readonly privilege: TablePrivilege;
  readonly columns?: readonly string[];
}

/** What is granted or revoked. */
export type Permission =
  | { readonly on: 'database'; readonly level: DatabasePrivilege }
  /** REVOKE names no role. */
  | { readonly on: 'defaultRole'; readonly name?: string }
  | { readonly on: 'fragment'; readonly name: ObjectName }
  | ObjectPermission;

export type ObjectPermission =
  | {
      readonly on: 'relation';
      readonly name: ObjectName;
      readonly privileges: readonly ListedPrivilege[] | 'all';
    }
  | { readonly on: 'routine'; readonly routine: Omit<DropRoutine, 'kind' | 'ifExists'> }
  | { readonly on: 'type'; readonly name: ObjectName; readonly privilege: 'usage' | 'under' }
  | { readonly on: 'language' | 'role'; readonly name: string };

interface PermissionChange {
  readonly permission: Permission;
  /** Users, roles, or `public`. */
  readonly grantees: readonly string[];
  /** The user after AS. */
  readonly grantor?: string;
}

export interface GrantStatement extends PermissionChange {
  readonly kind: 'grant';
  readonly grantable: boolean;
}

export interface RevokeStatement extends PermissionChange {
  readonly kind: 'revoke';
  readonly restrict: boolean;
}

export interface AccountChange {
  /** `null` takes the password away. */
  readonly password?: string | null;
  readonly locked?: boolean;
}

export type AccountStatement =
  | {
      readonly kind: 'createUser';
      readonly name: string;
      readonly change: AccountChange;
      /** Whether PROPERTIES maps the user to one of the operating system. */
      readonly isMapped: boolean;
    }
  | { readonly kind: 'alterUser'; readonly name: string; readonly change: AccountChange }
  | { readonly kind: 'dropUser'; readonly name: string }
  | { readonly kind: 'setUserPassword'; readonly old: string; readonly password: string };
