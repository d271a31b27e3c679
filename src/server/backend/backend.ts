import { parseConnectionCommand } from '../../parser/index.ts';
import { scanScript } from '../../parser/script.ts';
import { notSupported, type SqlError } from '../../types/sql-error.ts';
import { toSqlError } from '../errors.ts';
import type { Link } from '../processors/link.ts';
import type { SessionRequest } from '../processors/messages.ts';
import { describeColumns } from '../values/results.ts';
import type { Frame } from '../wire/frames.ts';
import {
  decodeMessage,
  kindOf,
  SYNC_TAG,
  type Execute,
  type FrontendMessage,
} from '../wire/frontend.ts';
import { errorReport, fatalReport, type StatementSource } from '../wire/report.ts';
import { ClientSession } from './client-session.ts';
import { ConnectionCommands, engineOffset } from './connection-commands.ts';
import { ExtendedQuery } from './extended-query.ts';
import { NamedObjects } from './named-objects.ts';
import { Pipeline } from './pipeline.ts';
import { commandTag, streamRows } from './statement-client.ts';

/** The protocol's state machine for one connection, from start-up to close. */
export class Backend {
  private conversation: Conversation | undefined;

  constructor(
    private readonly link: Link,
    private readonly request: SessionRequest,
  ) {}

  /** Answers every whole message that has arrived, and says whether the connection goes on. */
  serveInput(): 'open' | 'ended' {
    const { link } = this;
    link.signals.markBusy();
    try {
      this.conversation ??= new Conversation(link, this.request);
      while (!link.signals.isClosing) {
        const frame = link.frames.next();
        if (!frame) {
          link.signals.markIdle();
          link.flush();
          return 'open';
        }
        if (kindOf(frame) === 'terminate') break;
        this.conversation.answer(frame);
      }
    } catch (thrown) {
      // There is no session, or no telling where the next message starts.
      link.out.report(fatalReport(logged(link, thrown)));
    }
    link.flush();
    return 'ended';
  }

  rest(): void {
    this.conversation?.rest();
  }

  close(): void {
    this.conversation?.close();
  }
}

/** The messages of a session that has started. An error here leaves the connection usable. */
class Conversation {
  private readonly objects = new NamedObjects();
  private readonly session: ClientSession;
  private readonly commands: ConnectionCommands;
  private readonly extended: ExtendedQuery;
  private readonly pipeline: Pipeline;
  private skippingToSync = false;
  /** The statement in hand, to which the offset of an error refers. */
  private source: StatementSource | undefined;

  constructor(
    private readonly link: Link,
    request: SessionRequest,
  ) {
    const { objects } = this;
    const session = new ClientSession(link, request);
    const commands = new ConnectionCommands(link, session, objects);
    const workingOn = (source: StatementSource): void => void (this.source = source);
    this.session = session;
    this.commands = commands;
    this.pipeline = new Pipeline(session);
    this.extended = new ExtendedQuery(link, session, objects, commands, workingOn);
    session.reportParameters();
    link.out.backendKey(request.key);
    link.out.readyForQuery(session.inTransaction);
  }

  answer(frame: Frame): void {
    const kind = kindOf(frame);
    if (this.skippingToSync && kind !== 'sync') return;

    const endsExchange = kind === 'sync' || kind === 'query' || kind === 'functionCall';
    this.skippingToSync = false;
    this.source = undefined;
    this.link.signals.alarm.clear();
    try {
      if (endsExchange) {
        this.extended.endExchange();
        this.pipeline.commit();
      }
      this.dispatch(decodeMessage(frame, this.link.out.encoding));
    } catch (thrown) {
      this.link.signals.acknowledgeCancel();
      this.link.out.report(errorReport(logged(this.link, thrown), this.source));
      this.skippingToSync = !endsExchange;
      this.pipeline.rollBack();
    }
    this.session.awaitClient();
    if (endsExchange) this.becomeReady();
    else if (this.skippingToSync) this.link.flush();
    else this.link.flushIfLarge();
  }

  rest(): void {
    this.session.rest();
  }

  close(): void {
    this.objects.closePortals();
    this.session.close();
  }

  private dispatch(message: FrontendMessage): void {
    switch (message.kind) {
      case 'query':
        return this.runQuery(message.sql);
      case 'parse':
        return this.extended.parse(message);
      case 'bind':
        return this.extended.bind(message);
      case 'describe':
        return this.extended.describe(message);
      case 'execute':
        return this.execute(message);
      case 'close':
        return this.extended.close(message);
      case 'flush':
        return this.link.flush();
      case 'functionCall':
        throw notSupported('The FunctionCall message');
      case 'copyData':
      case 'copyDone':
      case 'copyFail':
        // These were on their way when their COPY failed.
        return;
      case 'sync':
      case 'terminate':
        return;
    }
  }

  private execute(message: Execute): void {
    const { sql } = this.objects.portal(message.portal).statement;
    if (sql !== undefined)
      this.pipeline.beforeExecuting(sql, this.link.frames.nextTag === SYNC_TAG);
    this.extended.execute(message);
  }

  private runQuery(query: string): void {
    let isEmpty = true;
    for (const { text, offset } of scanScript(query)) {
      isEmpty = false;
      this.runStatement(text, { query, offset });
      this.session.awaitClient();
      this.link.flushIfLarge();
    }
    if (isEmpty) this.link.out.signal('emptyQuery');
  }

  private runStatement(text: string, source: StatementSource): void {
    const { link, session, commands } = this;
    this.source = source;
    link.signals.alarm.clear();
    link.throwIfCancelled();
    const command = parseConnectionCommand(text);
    if (!command) {
      return link.out.commandComplete(commandTag(session.execute(text, [], streamRows(link))));
    }
    this.source = { ...source, offset: source.offset + engineOffset(command) };
    const { columns } = commands.describe(command);
    if (columns) link.out.rowDescription(describeColumns(columns));
    commands.execute(command, []);
  }

  private becomeReady(): void {
    const { inTransaction } = this.session;
    if (!inTransaction) this.objects.endTransaction();
    this.session.reportParameters();
    this.link.out.readyForQuery(inTransaction);
    // The client must not wait for this behind a slow statement that it has sent ahead.
    this.link.flush();
  }
}

/** Logs what is a fault of the server rather than of the client. */
function logged(link: Link, thrown: unknown): SqlError {
  const error = toSqlError(thrown);
  if (error.sqlstate === 'XX000') {
    const origin = error.cause instanceof Error ? error.cause : error;
    link.post({ kind: 'fault', stack: origin.stack ?? origin.message });
  }
  return error;
}
