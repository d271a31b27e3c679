import type { Description, Parameter } from '../../engine/api.ts';
import type { ConnectionCommand, DeclareCursor } from '../../parser/ast/postgres.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Link } from '../processors/link.ts';
import type { ClientSession } from './client-session.ts';
import type { NamedObjects } from './named-objects.ts';
import { Portal } from './portal.ts';
import { ResultForm } from './result-form.ts';

/** DECLARE, FETCH, MOVE, CLOSE, DEALLOCATE and DISCARD: SQL for what messages also do. */
export class ConnectionCommands {
  constructor(
    private readonly link: Link,
    private readonly session: ClientSession,
    private readonly objects: NamedObjects,
  ) {}

  describe(
    command: ConnectionCommand,
    declared: readonly (SqlType | undefined)[] = [],
  ): Description {
    if (command.kind === 'declareCursor') {
      return { ...this.session.describe(command.query.text, declared), columns: undefined };
    }
    const cursor = command.kind === 'fetch' ? this.objects.portal(command.name) : undefined;
    return { parameters: [], columns: cursor?.form.described };
  }

  /** Sends any rows, without their description, and then the completion. */
  execute(command: ConnectionCommand, parameters: readonly Parameter[]): void {
    this.link.out.commandComplete(this.perform(command, parameters));
  }

  private perform(command: ConnectionCommand, parameters: readonly Parameter[]): string {
    const { objects, session } = this;
    switch (command.kind) {
      case 'declareCursor':
        this.declare(command, parameters);
        return 'DECLARE CURSOR';
      case 'fetch':
        return `FETCH ${objects.portal(command.name).fetch(session, command.count)}`;
      case 'move':
        return `MOVE ${objects.portal(command.name).move(session, command.count)}`;
      case 'closeCursor':
        if (command.name === undefined) {
          objects.closePortals();
          return 'CLOSE CURSOR ALL';
        }
        objects.portal(command.name);
        objects.closePortal(command.name);
        return 'CLOSE CURSOR';
      case 'deallocate':
        if (command.name === undefined) {
          objects.statements.clear();
          return 'DEALLOCATE ALL';
        }
        objects.statement(command.name);
        objects.statements.delete(command.name);
        return 'DEALLOCATE';
      case 'discard':
        // A plan is dropped as soon as it is out of date, so none is left to discard.
        if (command.what === 'plans') return 'DISCARD PLANS';
        session.renew();
        objects.closePortals();
        objects.statements.clear();
        return 'DISCARD ALL';
    }
  }

  private declare({ name, hold, query }: DeclareCursor, parameters: readonly Parameter[]): void {
    const { objects, session } = this;
    if (!hold && !session.inTransaction) {
      const message = `Cursor ${name} needs a transaction to last. Begin one, or declare it WITH HOLD.`;
      throw new SqlError(Errors.noTransaction, message);
    }
    objects.requireFreePortal(name);
    const types = parameters.map(({ type }) => type);
    const { columns } = session.describe(query.text, types);
    const source = { query: query.text, offset: 0 };
    const statement = { sql: query.text, source, slots: [], form: new ResultForm(columns) };
    const cursor = new Portal(this.link, statement, parameters, hold);
    cursor.fetch(session, 0);
    objects.portals.set(name, cursor);
  }
}

/** Where in a statement the text starts that the engine is given, to which its errors refer. */
export function engineOffset(command: ConnectionCommand | undefined): number {
  return command?.kind === 'declareCursor' ? command.query.offset : 0;
}
