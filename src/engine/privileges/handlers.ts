import type { GrantStatement, PrivilegeStatement } from '../../parser/ast/privileges.ts';
import type { RevokeStatement } from '../../parser/ast/privileges.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { findTable } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';
import { command, definition, type Handlers } from '../session/handlers.ts';
import { ACCOUNT_HANDLERS } from './accounts.ts';
import { requireLevel, requireOwnership } from './checks.ts';
import { PrivilegeErrors } from './conditions.ts';
import { setSessionAuthorization } from './databases.ts';
import { grantOnObject, revokeOnObject } from './grants.ts';
import { createRole, dropRole, grantLevel, revokeLevel, setDefaultRole, setRole } from './roles.ts';

export const PRIVILEGE_HANDLERS: Handlers<PrivilegeStatement> = {
  grant: definition('GRANT', change),
  revoke: definition('REVOKE', change),
  createRole: definition('CREATE ROLE', createRole),
  dropRole: definition('DROP ROLE', dropRole),
  setRole: command('SET', setRole),
  setSessionAuthorization: command('SET', setSessionAuthorization),
  ...ACCOUNT_HANDLERS,
};

function change(statement: GrantStatement | RevokeStatement, context: Context): void {
  const { permission, grantees } = statement;
  const isGrant = statement.kind === 'grant';
  switch (permission.on) {
    case 'database':
      requireLevel(context, 'dba', `${statement.kind} ${permission.level.toUpperCase()}`);
      if (isGrant && statement.grantable) {
        const message = 'A privilege on the database has no grant option. Grant DBA instead.';
        throw new SqlError(PrivilegeErrors.wrongPrivilege, message);
      }
      for (const user of grantees)
        (isGrant ? grantLevel : revokeLevel)(context, user, permission.level);
      return;
    case 'defaultRole': {
      const { name } = permission;
      requireLevel(context, 'dba', `${statement.kind} a default role`);
      if (isGrant) {
        if (name === undefined)
          throw new SqlError(Errors.syntax, 'Name the role after DEFAULT ROLE.');
        grantOnObject(context, { on: 'role', name }, statement);
      }
      for (const user of grantees) setDefaultRole(context, user, name);
      return;
    }
    case 'fragment': {
      const table = findTable(context, permission.name);
      requireOwnership(context, 'table', table);
      const message = `Table ${table.name} is not stored in fragments, so only privileges on the whole of it count.`;
      return context.warn(isGrant ? '01007' : '01006', message);
    }
    default:
      if (isGrant) grantOnObject(context, permission, statement);
      else revokeOnObject(context, permission, statement);
  }
}
