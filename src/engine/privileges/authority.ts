import { SYSTEM_OWNER } from '../../catalog/builtins.ts';
import type { CatalogObject, Routine } from '../../catalog/objects.ts';
import { packageOf } from '../../catalog/package-ids.ts';
import type { RoleChoice } from '../../parser/ast/privileges.ts';
import type { Context } from '../session/context.ts';
import { Rights } from './rights.ts';

/** Whom a session acts as. It is replaced whole, and plans last only as long as it does. */
export interface Identity {
  readonly user: string;
  readonly role: RoleChoice;
}

/** Stands for the lender of a DBA routine. No user can have the name. */
const ANY_DBA = '';

/** Who a session is, and whose rights it has borrowed. */
export class Authority {
  identity: Identity;
  /**
   * The owner of the innermost view, routine or trigger, unless that is the user. Loans do not add
   * up, so a routine's statements have the same rights whoever calls it, and keep their plans.
   */
  lender: string | undefined;

  constructor(
    private readonly context: Context,
    readonly login: string,
  ) {
    this.identity = { user: login, role: 'default' };
  }

  /**
   * Who the session is beyond its database. A DBA can pass for anybody within a database, and
   * anybody can create a database, so only informix takes another name along.
   */
  get serverUser(): string {
    return this.login === SYSTEM_OWNER ? this.identity.user : this.login;
  }

  get isAdministrator(): boolean {
    return this.serverUser === SYSTEM_OWNER;
  }

  /** The owner of new objects, and the grantor of new grants. */
  get creator(): string {
    const { context, lender } = this;
    return !lender || context.catalog.isRunningPackage ? context.user : lender;
  }

  get rights(): Rights {
    const { context, identity } = this;
    const { catalog } = context;
    if (catalog.isRunningPackage) return new Rights(catalog, SYSTEM_OWNER);
    const lender = this.lender === ANY_DBA ? SYSTEM_OWNER : this.lender;
    return context.derived(
      `rights ${lender ?? ''}`,
      () => new Rights(catalog, identity.user, identity.role, lender),
    );
  }

  /** A role, and another user's name, hold only in the database where they were set. */
  reset(): void {
    this.identity = { user: this.serverUser, role: 'default' };
  }

  /**
   * Borrows from the owner of code that is about to run, and returns the lender to put back after.
   * A built-in package works on whatever tables it is told to, so it gets only its caller's rights.
   */
  enter(code: CatalogObject & Partial<Pick<Routine, 'dba'>>): string | undefined {
    const outer = this.lender;
    if (code.dba) this.lender = ANY_DBA;
    else if (packageOf(code.id) === undefined) this.borrowFrom(code.owner);
    return outer;
  }

  within<Result>(code: CatalogObject, action: () => Result): Result {
    const outer = this.enter(code);
    try {
      return action();
    } finally {
      this.lender = outer;
    }
  }

  borrowing<Result>(owner: string, action: () => Result): Result {
    const outer = this.lender;
    this.borrowFrom(owner);
    try {
      return action();
    } finally {
      this.lender = outer;
    }
  }

  private borrowFrom(owner: string): void {
    this.lender = owner === this.identity.user || owner === ANY_DBA ? undefined : owner;
  }
}
