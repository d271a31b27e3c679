import type { Completion, Parameter, ResultColumn, Session } from '../../engine/api.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Link } from '../processors/link.ts';
import type { ParameterSlot } from '../values/parameters.ts';
import { postgresType } from '../values/postgres-types.ts';
import { rowEncoder } from '../values/results.ts';
import type { Format } from '../wire/frontend.ts';
import type { StatementSource } from '../wire/report.ts';
import { Spool } from './spool.ts';
import { commandTag, StatementClient } from './statement-client.ts';

export interface PreparedStatement {
  /** `undefined` if the query held no statement. */
  readonly sql: string | undefined;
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
    private readonly parameters: readonly Parameter[],
    readonly formats: readonly Format[],
  ) {}

  execute(session: Session, maxRows: number): void {
    const { out } = this.link;
    const { sql } = this.statement;
    if (sql === undefined) return out.signal('emptyQuery');

    this.link.throwIfCancelled();
    if (this.completion) this.sendSpooled(maxRows);
    else this.completion = this.run(session, sql, maxRows);

    if (this.spool?.hasRows) out.signal('portalSuspended');
    else out.commandComplete(commandTag(this.completion));
  }

  close(): void {
    this.spool?.close();
  }

  private run(session: Session, sql: string, maxRows: number): Completion {
    let rowCount = 0;
    const client = new StatementClient(this.link, (columns) => {
      this.checkAsDescribed(columns);
      const encode = rowEncoder(columns, this.formats);
      return (row) => {
        if (++rowCount <= maxRows) this.link.out.dataRow(encode(row));
        else (this.spool ??= new Spool(this.link.out.encoding)).add(encode(row));
      };
    });
    const completion = session.execute(sql, this.parameters, client);
    client.finish();
    return completion;
  }

  private sendSpooled(maxRows: number): void {
    for (let sent = 0; sent < maxRows && this.spool?.hasRows; sent++) {
      this.link.throwIfCancelled();
      this.link.out.append(this.spool.take());
      this.link.flushIfLarge();
    }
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
