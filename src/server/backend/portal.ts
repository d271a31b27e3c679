import type { Completion, Parameter, ResultColumn } from '../../engine/api.ts';
import type { ConnectionCommand } from '../../parser/ast/postgres.ts';
import { Errors } from '../../types/conditions.ts';
import { postgresType } from '../../types/postgres-types.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Link } from '../processors/link.ts';
import type { ParameterSlot } from '../values/parameters.ts';
import { rowEncoder } from '../values/results.ts';
import type { Format } from '../wire/frontend.ts';
import type { StatementSource } from '../wire/report.ts';
import type { ClientSession } from './client-session.ts';
import { Spool } from './spool.ts';
import { commandTag, type RowDestination } from './statement-client.ts';

export interface PreparedStatement {
  /** `undefined` if the query held no statement. */
  readonly sql: string | undefined;
  /** Set if it is not for the engine. */
  readonly command?: ConnectionCommand;
  readonly source: StatementSource;
  readonly slots: readonly ParameterSlot[];
  readonly columns: readonly ResultColumn[] | undefined;
}

/**
 * A statement with its parameters. The first Execute runs it to its end, so that it holds nothing
 * in the engine between messages; rows beyond the client's limit wait in a spool.
 */
export class Portal {
  private spool: Spool | undefined;
  private completion: Completion | undefined;

  constructor(
    private readonly link: Link,
    readonly statement: PreparedStatement,
    readonly parameters: readonly Parameter[],
    readonly formats: readonly Format[],
    /** Set for a cursor that outlasts its transaction. */
    readonly isHeld = false,
  ) {}

  execute(session: ClientSession, maxRows: number): void {
    const { out } = this.link;
    if (this.statement.sql === undefined) return out.signal('emptyQuery');
    this.fetch(session, maxRows);
    if (this.spool?.hasRows) out.signal('portalSuspended');
    else out.commandComplete(commandTag(this.completion!));
  }

  /** Sends up to `maxRows` rows, and returns how many there were. */
  fetch(session: ClientSession, maxRows: number): number {
    const { link } = this;
    link.throwIfCancelled();
    if (!this.completion) return this.run(session, maxRows);
    const send = (message: Buffer): void => {
      link.out.append(message);
      link.flushIfLarge();
    };
    return session.limited(() => this.takeSpooled(maxRows, send));
  }

  /** Passes over up to `maxRows` rows, and returns how many there were. */
  move(session: ClientSession, maxRows: number): number {
    this.fetch(session, 0);
    return this.takeSpooled(maxRows, () => undefined);
  }

  close(): void {
    this.spool?.close();
  }

  private run(session: ClientSession, maxRows: number): number {
    const { out } = this.link;
    let rowCount = 0;
    const destination: RowDestination = (columns) => {
      this.checkAsDescribed(columns);
      const encode = rowEncoder(columns, this.formats);
      return (row) => {
        if (++rowCount <= maxRows) out.dataRow(encode(row));
        else (this.spool ??= new Spool(out.encoding)).add(encode(row));
      };
    };
    try {
      this.completion = session.execute(this.statement.sql ?? '', this.parameters, destination);
    } catch (error) {
      this.close();
      throw error;
    }
    return Math.min(rowCount, maxRows);
  }

  private takeSpooled(maxRows: number, use: (message: Buffer) => void): number {
    let count = 0;
    for (; count < maxRows && this.spool?.hasRows; count++) {
      this.link.throwIfCancelled();
      use(this.spool.take());
    }
    return count;
  }

  /** The client will read the rows by the description that it was given earlier. */
  private checkAsDescribed(columns: readonly ResultColumn[]): void {
    if (signature(columns) === signature(this.statement.columns ?? [])) return;
    throw new SqlError(
      Errors.schemaChanged,
      'The columns of this result are not those that were described. Prepare the statement again ' +
        'if a table has changed, or cast a parameter whose value needs a wider type than was inferred.',
    );
  }
}

function signature(columns: readonly ResultColumn[]): string {
  return columns.map(({ name, type }) => `${name}:${postgresType(type).oid}`).join();
}
