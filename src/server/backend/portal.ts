import type { Completion, Parameter } from '../../engine/api.ts';
import type { ConnectionCommand } from '../../parser/ast/postgres.ts';
import type { Link } from '../processors/link.ts';
import type { ParameterSlot } from '../values/parameters.ts';
import type { StatementSource } from '../wire/report.ts';
import type { ClientSession } from './client-session.ts';
import type { ResultForm } from './result-form.ts';
import { Spool } from './spool.ts';
import { commandTag, type RowDestination } from './statement-client.ts';

export interface PreparedStatement {
  /** `undefined` if the query held no statement. */
  readonly sql: string | undefined;
  /** Set if it is not for the engine. */
  readonly command?: ConnectionCommand;
  readonly source: StatementSource;
  readonly slots: readonly ParameterSlot[];
  /** In the formats that were last asked for. */
  form: ResultForm;
}

/**
 * A statement with its parameters. The first Execute runs it to its end, so that it holds nothing
 * in the engine between messages; rows beyond the client's limit wait in a spool.
 */
export class Portal {
  readonly form: ResultForm;
  private spool: Spool | undefined;
  private completion: Completion | undefined;

  constructor(
    private readonly link: Link,
    readonly statement: PreparedStatement,
    readonly parameters: readonly Parameter[],
    /** Set for a cursor that outlasts its transaction. */
    readonly isHeld = false,
  ) {
    this.form = statement.form;
  }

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
      const encode = this.form.encoderOf(columns);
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
}
