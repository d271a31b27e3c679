import { duplexPair, type Duplex } from 'node:stream';
import type { Client, QueryArrayResult } from 'pg';

/** A row by column name. Every value is text, as the wire has it. */
export type TextRow = Readonly<Record<string, string | null>>;

const AS_TEXT = { getTypeParser: () => (text: string) => text };

/** A connection of the server to itself. It is served like any other, but needs no socket. */
export class LocalSession {
  private constructor(private readonly client: Client) {}

  /** @param admit Takes the server's end of the connection. */
  static async open(
    admit: (stream: Duplex) => void,
    user: string,
    database: string,
  ): Promise<LocalSession> {
    const { default: pg } = await import('pg');
    const [near, far] = duplexPair();
    near.on('close', () => far.destroy());
    far.on('close', () => near.destroy());
    const socket = Object.assign(near, {
      setNoDelay: () => near,
      connect: () => queueMicrotask(() => near.emit('connect')),
    });
    // Each of these is given, so that no PG* variable of the environment stands in for it.
    const fixed = {
      ssl: false,
      options: ' ',
      client_encoding: 'UTF8',
      application_name: 'scheduler',
    };
    const client = new pg.Client({
      ...fixed,
      user,
      database,
      types: AS_TEXT,
      stream: () => socket,
    });
    // The statement that is running hears of a lost connection too.
    client.on('error', () => undefined);
    admit(far);
    await client.connect();
    return new LocalSession(client);
  }

  onWarning(listen: (message: string) => void): void {
    this.client.on('notice', ({ message = '' }) => listen(message));
  }

  async rows(text: string, values: readonly (string | number | null)[] = []): Promise<TextRow[]> {
    return (await this.client.query<TextRow>(text, [...values])).rows;
  }

  /** Runs any number of statements, and gives the first value of the last one's result. */
  async script(text: string): Promise<string | null | undefined> {
    const results = await this.client.query({ text, rowMode: 'array' });
    const last = [results].flat().at(-1) as QueryArrayResult<(string | null)[]> | undefined;
    return last?.rows[0]?.[0];
  }

  close(): Promise<void> {
    return this.client.end();
  }
}
