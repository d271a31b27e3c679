/** GRANT and REVOKE, roles, and users. */
import type {
  AccountChange,
  AccountStatement,
  ListedPrivilege,
  Permission,
  PrivilegeStatement,
  RoleChoice,
} from '../ast/privileges.ts';
import {
  choice,
  flag,
  labelled,
  list,
  many,
  maybe,
  means,
  oneOf,
  optional,
  parens,
  refuse,
  seq,
  skip,
  unlisted,
  when,
  words,
  type Nothing,
  type Syntax,
} from '../notation/syntax.ts';
import { followedBy, notFollowedBy } from './context.ts';
import { columnList, count, identifier, ifExists, ifNotExists, objectName, text } from './names.ts';
import { kindOfName, signature } from './routines.ts';

const MAX_NAME_BYTES = 32;

export function privilegeStatement(): Syntax<PrivilegeStatement> {
  const role = choice<RoleChoice>(
    means('DEFAULT', 'default'),
    means('NULL|NONE', 'none'),
    seq(authorizationName).map((name) => ({ name })),
  );
  const user = choice<string | undefined>(means('DEFAULT', undefined), authorizationName);
  return choice<PrivilegeStatement>(
    grant,
    revoke,
    seq('CREATE ROLE', ifNotExists, authorizationName).map((ifNotExists, name) => ({
      kind: 'createRole',
      name,
      ifNotExists,
    })),
    seq('DROP ROLE', ifExists, authorizationName).map((ifExists, name) => ({
      kind: 'dropRole',
      name,
      ifExists,
    })),
    seq('SET ROLE', role).map((role) => ({ kind: 'setRole', role })),
    seq('SET SESSION AUTHORIZATION [TO]', user).map((user) => ({
      kind: 'setSessionAuthorization',
      user,
    })),
    accountStatement,
  );
}

/** A user or a role. In quotes it keeps its case, unless it is PUBLIC. */
function authorizationName(): Syntax<string> {
  const name = seq(choice(identifier, text)).map((name, span) => {
    // The catalog pads names with blanks, so those could not tell two names apart.
    if (!/^[^\p{Cc}]*[^\p{Cc} ]$/u.test(name) || Buffer.byteLength(name) > MAX_NAME_BYTES) {
      throw span.error(`the name of a user or role has 1 to ${MAX_NAME_BYTES} printable bytes`);
    }
    return name.toLowerCase() === 'public' ? 'public' : name;
  });
  return labelled('a user or role', name);
}

function grant(): Syntax<PrivilegeStatement> {
  return seq(
    'GRANT',
    permission,
    'TO',
    list(authorizationName),
    flag('WITH GRANT OPTION'),
    optional('AS', authorizationName),
  ).map((permission, grantees, grantable, grantor) => ({
    kind: 'grant',
    permission,
    grantees,
    grantable,
    grantor,
  }));
}

function revoke(): Syntax<PrivilegeStatement> {
  const behaviour = optional(oneOf('CASCADE', 'RESTRICT'));
  return seq(
    'REVOKE',
    permission,
    'FROM',
    list(authorizationName),
    behaviour,
    optional('AS', authorizationName),
    behaviour,
  ).map((permission, grantees, before, grantor, after) => ({
    kind: 'revoke',
    permission,
    grantees,
    restrict: (before ?? after) === 'restrict',
    grantor,
  }));
}

function permission(): Syntax<Permission> {
  const isAlone = followedBy('TO FROM');
  const defaultRole = optional(when(followedBy('TO'), authorizationName));
  return choice<Permission>(
    seq(when(isAlone, oneOf('CONNECT', 'RESOURCE', 'DBA'))).map((level) => ({
      on: 'database',
      level,
    })),
    refuse('DBSECADM|SETSESSIONAUTH|EXEMPTION|ACCESS'),
    refuse('SECURITY LABEL'),
    seq(when(isAlone, authorizationName)).map((name) => ({ on: 'role', name })),
    seq('DEFAULT ROLE', defaultRole).map((name) => ({ on: 'defaultRole', name })),
    seq('FRAGMENT', skip(tablePrivileges), 'ON', objectName, fragments).map((name) => ({
      on: 'fragment',
      name,
    })),
    seq('USAGE ON LANGUAGE', identifier).map((name) => ({ on: 'language', name })),
    seq('USAGE ON TYPE', objectName).map((name) => ({ on: 'type', name, privilege: 'usage' })),
    seq('UNDER ON TYPE', objectName).map((name) => ({ on: 'type', name, privilege: 'under' })),
    routinePermission,
    seq(tablePrivileges, 'ON', maybe(when(notFollowedBy('TO FROM .'), 'TABLE')), objectName).map(
      (privileges, name) => ({ on: 'relation', name, privileges }),
    ),
  );
}

function fragments(): Syntax<Nothing> {
  return maybe(parens(list(choice(identifier, text))));
}

function routinePermission(): Syntax<Permission> {
  const kind = when(notFollowedBy('TO FROM ( .'), words('[SPECIFIC] FUNCTION|PROCEDURE|ROUTINE'));
  return seq('EXECUTE ON', optional(kind), objectName, optional(signature)).map(
    (opening, name, parameters) => ({
      on: 'routine',
      routine: { name, parameters, ...kindOfName(opening ?? []) },
    }),
  );
}

function tablePrivileges(): Syntax<ListedPrivilege[] | 'all'> {
  const one = choice<ListedPrivilege>(
    seq(oneOf('SELECT', 'UPDATE', 'REFERENCES'), optional(columnList)).map(
      (privilege, columns) => ({ privilege, columns }),
    ),
    seq(oneOf('INSERT', 'DELETE', 'INDEX', 'ALTER', 'UNDER')).map((privilege) => ({ privilege })),
  );
  return choice<ListedPrivilege[] | 'all'>(means('ALL [PRIVILEGES]', 'all'), list(one));
}

function accountStatement(): Syntax<AccountStatement> {
  const lock = choice<AccountChange>(
    means('ACCOUNT LOCK', { locked: true }),
    means('ACCOUNT UNLOCK', { locked: false }),
  );
  const setting = choice<AccountChange>(
    seq('PASSWORD', text).map((password) => ({ password })),
    lock,
  );
  const alteration = choice<AccountChange>(
    seq('ADD|MODIFY|WITH PASSWORD', text).map((password) => ({ password })),
    means('DROP PASSWORD', { password: null }),
    lock,
  );
  const merged = (changes: AccountChange[]): AccountChange =>
    changes.reduce((all, each) => ({ ...all, ...each }), {});
  return choice<AccountStatement>(
    seq('CREATE USER', authorizationName, '[WITH]', many(setting), optional(properties)).map(
      (name, changes, isMapped = false) => ({
        kind: 'createUser',
        name,
        change: merged(changes),
        isMapped,
      }),
    ),
    seq('ALTER USER', authorizationName, alteration, many('[,]', alteration)).map(
      (name, first, rest) => ({ kind: 'alterUser', name, change: merged([first, ...rest]) }),
    ),
    seq('DROP USER', authorizationName).map((name) => ({ kind: 'dropUser', name })),
    seq('SET USER PASSWORD OLD', text, 'NEW', text).map((old, password) => ({
      kind: 'setUserPassword',
      old,
      password,
    })),
  );
}

function properties(): Syntax<boolean> {
  const property = choice<Nothing>(
    skip('USER', authorizationName),
    skip('UID', count),
    skip('GROUP', parens(list(choice<unknown>(count, authorizationName)))),
    skip('HOME', text),
    refuse('AUTHORIZATION', 'PROPERTIES AUTHORIZATION'),
  );
  return unlisted(seq('PROPERTIES', property, many('[,]', property)).map(() => true));
}
