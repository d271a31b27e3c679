import type { Catalog } from '../../catalog/catalog.ts';
import { PUBLIC, type Grant, type Privilege } from '../../catalog/objects.ts';
import { EXTEND, levelOf, LEVELS, rolesGrantedTo, type Secured } from '../../catalog/privileges.ts';
import type { DatabasePrivilege, RoleChoice } from '../../parser/ast/privileges.ts';

/** A position in a relation, `any` for at least one column, or `undefined` for the whole object. */
export type Extent = number | 'any' | undefined;

/**
 * What a statement may do, under one version of the catalog: all that its user may, and all that
 * the lender could grant. The lender is the owner of the view, routine or trigger that it is in.
 */
export class Rights {
  readonly isDba: boolean;
  /** The role that is in force. One that has been revoked since SET ROLE is not. */
  readonly role: string | undefined;
  private readonly rank: number;
  private readonly grantees: ReadonlySet<string>;

  constructor(
    private readonly catalog: Catalog,
    readonly user: string,
    choice: RoleChoice = 'none',
    private readonly lender?: string,
  ) {
    const rankOf = (name: string): number => LEVELS.indexOf(levelOf(catalog, name)!);
    this.rank = Math.max(rankOf(user), rankOf(lender ?? user));
    this.isDba = this.hasLevel('dba');
    const chosen = this.roleMeantBy(choice);
    this.role = chosen !== undefined && this.isMemberOf(chosen) ? chosen : undefined;
    const roles = this.role === undefined ? [] : [this.role];
    this.grantees = new Set([user, PUBLIC, ...roles, ...rolesGrantedTo(catalog, roles)]);
  }

  /** EXTEND counts without SET ROLE. */
  get mayExtend(): boolean {
    return this.isDba || this.isMemberOf(EXTEND);
  }

  hasLevel(level: DatabasePrivilege): boolean {
    return this.rank >= LEVELS.indexOf(level);
  }

  isMemberOf(role: string): boolean {
    return rolesGrantedTo(this.catalog, [this.user, PUBLIC]).has(role);
  }

  actsFor(owner: string): boolean {
    return this.isDba || owner === this.user || owner === this.lender;
  }

  holds({ owner, grants }: Secured, privilege: Privilege, extent?: Extent): boolean {
    const isMine = ({ grantee, grantable }: Grant): boolean =>
      this.grantees.has(grantee) || (grantable && grantee === this.lender);
    return (
      this.actsFor(owner) || grants.some((each) => covers(each, privilege, extent) && isMine(each))
    );
  }

  private roleMeantBy(choice: RoleChoice): string | undefined {
    if (choice === 'none') return undefined;
    if (choice !== 'default') return choice.name;
    const { users } = this.catalog;
    return users.named(this.user)?.defaultRole ?? users.named(PUBLIC)?.defaultRole;
  }
}

export function covers(grant: Grant, privilege: Privilege, extent: Extent): boolean {
  if (grant.privilege !== privilege) return false;
  return grant.column === undefined || extent === 'any' || grant.column === extent;
}
