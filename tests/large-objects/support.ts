/** Several sessions of one database in the test's own process. None of them ever waits. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { openSession } from '../../src/engine/index.ts';
import { checkLargeObjects } from '../../src/engine/large-objects/references.ts';
import type { Context } from '../../src/engine/session/context.ts';
import { Dispatcher, serverCalls } from '../../src/server/services/calls.ts';
import { createProviders } from '../../src/server/services/index.ts';
import { DatabaseDirectory } from '../../src/storage/database-directory.ts';
import * as mi from '../../src/udr-api/index.ts';
import { host } from '../../src/udr-api/internal/host.ts';
import { temporaryFolder } from '../support/environment.ts';

export function newDatabase() {
  const folder = temporaryFolder();
  const directory = new DatabaseDirectory(join(folder, 'databases'));
  directory.create('main');
  const providers = createProviders({});
  let lastId = 0;

  function connect() {
    const caller = { id: ++lastId, user: 'informix', isCancelled: () => false };
    const services = new Dispatcher(providers, caller);
    const dispatch = (call) => services.dispatch(call);
    const server = serverCalls(dispatch, dispatch);
    const session = openSession({
      ...caller,
      database: 'main',
      databaseDirectory: join(folder, 'databases'),
      files: { writable: [folder] },
      moduleDirectories: [],
      settings: {},
      locks: server.ask.locks,
      server,
    });

    function run(sql: string, onRows = () => {}) {
      const all = [];
      const rows = (batch) => (all.push(...batch), onRows());
      session.execute(sql, [], { columns() {}, rows, warning() {}, copyIn: () => [] });
      return all;
    }

    /** Runs an action inside a statement, as a routine is run. */
    function call<Result>(action: () => Result): Result {
      let result;
      run('SELECT 1', () => (result = action()));
      return result;
    }

    run('SET LOCK MODE TO NOT WAIT');
    const check = () => call(() => checkLargeObjects(host() as Context));
    return { run, call, check, close: () => session.close() };
  }

  return { folder, directory, connect };
}

/** The contents, read through a descriptor of their own. */
export function contents(handle: mi.MI_LO_HANDLE): string {
  const buffer = mi.ref<Uint8Array>();
  assert.notEqual(mi.mi_lo_to_buffer(null, handle, -1, buffer), mi.MI_ERROR);
  return Buffer.from(buffer.value).toString();
}

/** Asserts `MI_ERROR`, and the ISAM code or the words of the reason. */
export function fails(result: number | string | null, reason: number | RegExp): void {
  assert.ok(result === mi.MI_ERROR || result === null, `got ${result}`);
  const error = mi.lastLargeObjectError();
  if (typeof reason === 'number') assert.equal(error.isam, reason, error.message);
  else assert.match(error.message, reason);
}
