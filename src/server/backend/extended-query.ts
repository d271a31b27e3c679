import type { Description } from '../../engine/api.ts';
import { parseConnectionCommand } from '../../parser/index.ts';
import { scanScript } from '../../parser/script.ts';
import { Errors } from '../../types/conditions.ts';
import { declaredType } from '../../types/postgres-types.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import type { Link } from '../processors/link.ts';
import { decodeParameter, parameterSlots } from '../values/parameters.ts';
import { expandFormats, type Bind, type Execute } from '../wire/frontend.ts';
import type { Parse, Target } from '../wire/frontend.ts';
import type { StatementSource } from '../wire/report.ts';
import type { ClientSession } from './client-session.ts';
import { engineOffset, type ConnectionCommands } from './connection-commands.ts';
import type { NamedObjects } from './named-objects.ts';
import { Portal } from './portal.ts';
import { ResultForm } from './result-form.ts';
import { RoutinePieces } from './routine-pieces.ts';

const NOTHING_TO_DESCRIBE: Description = { parameters: [], columns: undefined };

/** The messages that prepare, bind and execute a statement. */
export class ExtendedQuery {
  private readonly pieces = new RoutinePieces();

  /** @param workingOn Told of a statement before the engine is, so that errors can be placed. */
  constructor(
    private readonly link: Link,
    private readonly session: ClientSession,
    private readonly objects: NamedObjects,
    private readonly commands: ConnectionCommands,
    private readonly workingOn: (source: StatementSource) => void,
  ) {}

  parse({ name, sql, parameterOids }: Parse): void {
    this.objects.requireFreeStatement(name);
    this.objects.statements.delete(name);

    const query = this.pieces.add(sql);
    const [first, second] = scanScript(query);
    if (second) {
      throw new SqlError(
        Errors.syntax,
        'Only one statement can be prepared at a time. Send the statements separately.',
      );
    }
    const offset = first?.offset ?? 0;
    this.workingOn({ query, offset });
    const command = first && parseConnectionCommand(first.text);
    const source = { query, offset: offset + engineOffset(command) };
    this.workingOn(source);

    const declared = parameterOids.map(declaredType);
    const { parameters, columns } = command
      ? this.commands.describe(command, declared)
      : first
        ? this.session.describe(first.text, declared)
        : NOTHING_TO_DESCRIBE;
    const slots = parameterSlots(parameterOids, parameters);
    const form = new ResultForm(columns);
    this.objects.statements.set(name, { sql: first?.text, command, source, slots, form });
    this.link.out.signal('parseComplete');
  }

  /** Fails with the syntax error of a routine that has been sent only in part. */
  endExchange(): void {
    const query = this.pieces.takeUnfinished();
    if (query === undefined) return;
    this.workingOn({ query, offset: 0 });
    this.session.describe(query);
  }

  bind(message: Bind): void {
    const statement = this.objects.statement(message.statement);
    this.objects.requireFreePortal(message.portal);
    const { slots, form } = statement;
    if (message.parameters.length !== slots.length) {
      throw new SqlError(
        Errors.badParameters,
        `The statement has ${slots.length} parameter(s), but ${message.parameters.length} ` +
          'value(s) were given. Give one value for each.',
      );
    }
    const formats = expandFormats(message.parameterFormats, slots.length);
    const parameters = message.parameters.map((bytes, index) =>
      decodeParameter(slots[index]!, bytes, formats[index]!, this.link.out.encoding),
    );
    const resultFormats = form.described
      ? expandFormats(message.resultFormats, form.described.length)
      : [];
    if (statement.command && resultFormats.includes('binary')) {
      throw notSupported('FETCH in the binary format');
    }

    statement.form = form.inFormats(resultFormats);
    this.objects.closePortal(message.portal);
    this.objects.portals.set(message.portal, new Portal(this.link, statement, parameters));
    this.link.out.signal('bindComplete');
  }

  describe({ target, name }: Target): void {
    const { out } = this.link;
    if (target === 'portal') return this.objects.portal(name).form.describeTo(out);
    const { slots, form } = this.objects.statement(name);
    out.parameterDescription(slots.map((slot) => slot.oid));
    // The formats are not known before Bind.
    new ResultForm(form.described).describeTo(out);
  }

  execute({ portal: name, maxRows }: Execute): void {
    const portal = this.objects.portal(name);
    this.workingOn(portal.statement.source);
    try {
      const { command } = portal.statement;
      if (command) this.commands.execute(command, portal.parameters);
      else portal.execute(this.session, maxRows);
    } catch (error) {
      this.objects.closePortal(name);
      throw error;
    }
  }

  close({ target, name }: Target): void {
    if (target === 'portal') this.objects.closePortal(name);
    else this.objects.statements.delete(name);
    this.link.out.signal('closeComplete');
  }
}
