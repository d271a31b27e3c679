import type { Description, Session } from '../../engine/api.ts';
import { splitScript } from '../../parser/script.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { ServerErrors } from '../errors.ts';
import type { Link } from '../processors/link.ts';
import { decodeParameter, parameterSlots } from '../values/parameters.ts';
import { declaredType } from '../values/postgres-types.ts';
import { describeColumns } from '../values/results.ts';
import { expandFormats, type Bind, type Execute } from '../wire/frontend.ts';
import type { Format, Parse, Target } from '../wire/frontend.ts';
import type { StatementSource } from '../wire/report.ts';
import { Portal, type PreparedStatement } from './portal.ts';

const NOTHING_TO_DESCRIBE: Description = { parameters: [], columns: undefined };

/** The prepared statements and portals of a connection. The name '' is reused freely. */
export class ExtendedQuery {
  private readonly statements = new Map<string, PreparedStatement>();
  private readonly portals = new Map<string, Portal>();

  /** @param workingOn Told of a statement before the engine is, so that errors can be placed. */
  constructor(
    private readonly link: Link,
    private readonly session: Session,
    private readonly workingOn: (source: StatementSource) => void,
  ) {}

  parse({ name, sql: query, parameterOids }: Parse): void {
    if (name !== '' && this.statements.has(name)) {
      throw new SqlError(
        ServerErrors.statementExists,
        `The prepared statement "${name}" exists already. Close it, or use another name.`,
      );
    }
    this.statements.delete(name);

    const [first, second] = splitScript(query);
    if (second) {
      throw new SqlError(
        Errors.syntax,
        'Only one statement can be prepared at a time. Send the statements separately.',
      );
    }
    const source = { query, offset: first?.offset ?? 0 };
    this.workingOn(source);
    const { parameters, columns } = first
      ? this.session.describe(first.text, parameterOids.map(declaredType))
      : NOTHING_TO_DESCRIBE;
    const slots = parameterSlots(parameterOids, parameters);
    this.statements.set(name, { sql: first?.text, source, slots, columns });
    this.link.out.signal('parseComplete');
  }

  bind(message: Bind): void {
    const statement = this.statement(message.statement);
    if (message.portal !== '' && this.portals.has(message.portal)) {
      throw new SqlError(
        ServerErrors.portalExists,
        `The portal "${message.portal}" exists already. Close it, or use another name.`,
      );
    }
    const { slots, columns } = statement;
    if (message.parameters.length !== slots.length) {
      throw new SqlError(
        Errors.badParameters,
        `The statement has ${slots.length} parameter(s), but ${message.parameters.length} ` +
          'value(s) were given. Give one value for each.',
      );
    }
    const formats = expandFormats(message.parameterFormats, slots.length);
    const parameters = message.parameters.map((bytes, index) =>
      decodeParameter(slots[index]!, bytes, formats[index]!, this.session.clientEncoding),
    );
    const resultFormats = columns ? expandFormats(message.resultFormats, columns.length) : [];

    this.closePortal(message.portal);
    this.portals.set(message.portal, new Portal(this.link, statement, parameters, resultFormats));
    this.link.out.signal('bindComplete');
  }

  describe({ target, name }: Target): void {
    if (target === 'portal') {
      const { statement, formats } = this.portal(name);
      return this.describeResult(statement, formats);
    }
    const statement = this.statement(name);
    this.link.out.parameterDescription(statement.slots.map((slot) => slot.oid));
    this.describeResult(statement);
  }

  execute({ portal: name, maxRows }: Execute): void {
    const portal = this.portal(name);
    this.workingOn(portal.statement.source);
    try {
      portal.execute(this.session, maxRows);
    } catch (error) {
      this.closePortal(name);
      throw error;
    }
  }

  close({ target, name }: Target): void {
    if (target === 'portal') this.closePortal(name);
    else this.statements.delete(name);
    this.link.out.signal('closeComplete');
  }

  closePortals(): void {
    for (const name of this.portals.keys()) this.closePortal(name);
  }

  private closePortal(name: string): void {
    this.portals.get(name)?.close();
    this.portals.delete(name);
  }

  private describeResult({ columns }: PreparedStatement, formats?: readonly Format[]): void {
    if (columns) this.link.out.rowDescription(describeColumns(columns, formats));
    else this.link.out.signal('noData');
  }

  private statement(name: string): PreparedStatement {
    const statement = this.statements.get(name);
    if (statement) return statement;
    throw new SqlError(
      ServerErrors.statementNotFound,
      `There is no prepared statement "${name}". Prepare it on this connection first.`,
    );
  }

  private portal(name: string): Portal {
    const portal = this.portals.get(name);
    if (portal) return portal;
    throw new SqlError(
      ServerErrors.portalNotFound,
      `There is no portal "${name}". To keep one open past a Sync, begin a transaction first.`,
    );
  }
}
