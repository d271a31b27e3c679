import fs from 'node:fs';
import { join } from 'node:path';
import { startServer } from '../support/server.ts';

/** A server, with a password, whose database holds the objects of schema.sql. */
export async function startWithSchema() {
  const server = await startServer();
  const client = await server.connect();
  await client.query(fs.readFileSync(join(import.meta.dirname, 'schema.sql'), 'utf8'));
  await client.end();
  return server;
}
