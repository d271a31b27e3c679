/** Roles and grants as statements. An object that still has its default grants needs none. */
import type { Catalog } from '../../catalog/catalog.ts';
import type { CatalogObject, Grant, Relation, Routine } from '../../catalog/objects.ts';
import { EXTEND } from '../../catalog/privileges.ts';
import { quote } from '../../types/families/quoting.ts';
import { list, owned, spell, spellType, words } from './spelling.ts';

/** What comes before any object: the roles, and who may do what in the database. */
export function userStatements({ roles, users, languages }: Catalog): string[] {
  const created = roles.all().filter(({ name }) => name !== EXTEND);
  return [
    ...created.map(({ name }) => `create role ${quote(name)}`),
    ...users.all().flatMap(({ name, level }) => (level ? `grant ${level} to ${quote(name)}` : [])),
    ...users.all().flatMap(({ name, defaultRole }) => {
      const member = roles.named(defaultRole ?? '')?.grants?.find((each) => each.grantee === name);
      if (!member) return [];
      return `grant default role ${quote(defaultRole!)} to ${quote(name)} as ${quote(member.grantor)}`;
    }),
    ...roles
      .all()
      .flatMap(({ name, grants = [] }) => grants.map((grant) => granting(quote(name), grant))),
    ...languages.all().flatMap((each) => statements(each, 'usage', `language ${each.name}`)),
  ];
}

export function objectGrantStatements({ relations, routines, types }: Catalog): string[] {
  return [
    ...types.all().flatMap((each) => statements(each, 'usage', `type ${owned(each)}`)),
    ...relations.all().flatMap((each) => statements(each, 'all', owned(each), each.columns)),
    ...routines.all().flatMap((each) => statements(each, 'execute', designation(each))),
  ];
}

function statements(
  { grants }: CatalogObject,
  defaults: string,
  object: string,
  columns: Relation['columns'] = [],
): string[] {
  if (!grants) return [];
  const privilegeOf = ({ privilege, column }: Grant): string =>
    words(privilege, column !== undefined && list([columns[column]!.name]));
  return [
    `revoke ${defaults} on ${object} from public`,
    ...grants.map((grant) => granting(`${privilegeOf(grant)} on ${object}`, grant)),
  ];
}

function granting(what: string, { grantee, grantable, grantor }: Grant): string {
  const option = grantable && 'with grant option';
  return words('grant', what, 'to', quote(grantee), option, 'as', quote(grantor));
}

function designation({ kind, name, parameters }: Routine): string {
  const types = parameters.map(({ generic, type }) => generic ?? spellType(type));
  return `${kind} ${spell(name)} (${types.join(', ')})`;
}
