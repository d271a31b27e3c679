import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { availableParallelism } from 'node:os';
import { describe, test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { readSwitchOf } from '../../src/server/processors/descriptor.ts';
import { InputBorrower, InputLender } from '../../src/server/processors/input-loan.ts';

/** Both sides of a loan on one thread, with a clock of the test's own. */
async function connection(t) {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const client = connect({ port: listener.address().port, host: '127.0.0.1', noDelay: true });
  const [[socket]] = await Promise.all([once(listener, 'connection'), once(client, 'connect')]);
  listener.close();
  const readByMain = [];
  socket.on('data', (chunk) => readByMain.push(String(chunk)));
  await nextTurn();

  let now = 0;
  t.mock.method(performance, 'now', () => (now += 0.001));
  const lender = new InputLender(readSwitchOf(socket));
  const borrower = new InputBorrower(lender.memory, socket._handle.fd);
  t.after(() => [lender.end(), client.destroy(), socket.destroy()]);

  function converse(turns, thinkingMs) {
    for (let turn = 0; turn < turns; turn++) {
      borrower.noteAnswer();
      now += thinkingMs;
      lender.lendIfWanted();
      borrower.noteInput();
    }
    borrower.noteAnswer();
  }
  return { client, socket, readByMain, lender, borrower, converse };
}

const skip = availableParallelism() === 1 && 'With one core, nothing is lent.';

describe('lending a worker its input', { skip }, () => {
  test('only a quick client leads to a loan, during which the main thread reads nothing', async (t) => {
    const { client, socket, readByMain, lender, borrower, converse } = await connection(t);
    t.mock.timers.enable({ apis: ['setTimeout'] });
    converse(20, 5);
    assert.equal(borrower.hasLoan, false);
    converse(20, 0);
    assert.equal(borrower.hasLoan, true);

    client.write('first');
    await nextTurn();
    assert.equal(String(borrower.poll()), 'first');
    client.write('second');
    lender.reclaim();
    assert.equal(borrower.poll(), undefined);
    await once(socket, 'data');
    assert.deepEqual(readByMain, ['second']);
  });

  test('polling stops when the client pauses', async (t) => {
    const { borrower, converse } = await connection(t);
    converse(20, 0);
    assert.equal(borrower.poll(), undefined);
  });

  test('a loan runs out, so the main thread learns of a client that has left', async (t) => {
    const { client, socket, borrower, converse } = await connection(t);
    converse(20, 0);
    client.end();
    assert.equal(borrower.poll(), undefined);
    await once(socket, 'end');
    assert.equal(borrower.hasLoan, false);
  });

  test('input that the main thread still holds is not overtaken', async (t) => {
    const { socket, borrower, converse } = await connection(t);
    socket.pause();
    converse(20, 0);
    assert.equal(borrower.hasLoan, false);
  });

  test('one core is always left without a polling worker', async (t) => {
    let loans = 0;
    for (let count = 0; count < availableParallelism(); count++) {
      const { borrower, converse } = await connection(t);
      if (count === 0) t.mock.timers.enable({ apis: ['setTimeout'] });
      converse(20, 0);
      loans += Number(borrower.hasLoan);
    }
    assert.equal(loans, availableParallelism() - 1);
  });
});
