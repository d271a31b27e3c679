import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { rowsOf, startServer } from '../support/server.ts';
import { errorOf, messages, openWire } from '../support/wire-client.ts';

describe('cancelling SPL', () => {
  let server;
  let client;

  before(async () => {
    server = await startServer({ trust: true });
    client = await server.connect();
    await client.query('CREATE TABLE t (n INT)');
  });
  after(() => server.stop());

  const ENDLESS = {
    loop: 'LOOP END LOOP',
    goto: '<<again>> GOTO again;',
    handled: 'WHILE 1 = 1 RAISE EXCEPTION -746; END WHILE',
  };
  for (const [name, body] of Object.entries(ENDLESS)) {
    test(`no handler catches the cancel of an endless ${name}`, async () => {
      // The trace line is long, so that it is sent at once and tells that the routine runs.
      await client.query(`CREATE PROCEDURE endless_${name}()
        DEFINE i INT;
        ON EXCEPTION END EXCEPTION WITH RESUME
        INSERT INTO t VALUES (1);
        FOR i = 1 TO 10 TRACE RPAD('x', 30000); END FOR
        ${body}
      END PROCEDURE`);
      const wire = await openWire(server.port);
      wire.send(messages.query(`EXECUTE PROCEDURE endless_${name}()`));
      await wire.until('N');
      await wire.cancel();
      assert.equal(errorOf(await wire.until()).C, '57014');
      assert.deepEqual(await rowsOf(client, 'SELECT n FROM t'), []);
    });
  }
});
