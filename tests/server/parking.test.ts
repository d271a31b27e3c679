import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Dispatcher, serverCalls } from '../../src/server/services/calls.ts';
import { createProviders } from '../../src/server/services/index.ts';
import { ParkingLocks } from '../../src/server/services/parking.ts';

/** Sessions of one server, whose calls reach it at once. One that has to wait gets a promise. */
function sessions(count) {
  const providers = createProviders({});
  return Array.from({ length: count }, (_, id) => {
    const dispatcher = new Dispatcher(providers, { id, user: 'u', isCancelled: () => false });
    const calls = [];
    const send = (call) => (calls.push(call.method), dispatcher.dispatch(call));
    const server = serverCalls(send, send);
    const locks = new ParkingLocks(server);
    return {
      calls,
      take: (waitMs = 0) => locks.acquire('writer:d', 'exclusive', waitMs, { recurring: true }),
      release: () => locks.release('writer:d'),
      owners: () => server.ask.locks.list().map(({ owner }) => owner),
      leave: () => dispatcher.leave(),
    };
  });
}

test('a lock that nobody else wants is asked for once', () => {
  const [only] = sessions(1);
  for (let round = 0; round < 3; round++) {
    assert.equal(only.take(), 'granted');
    only.release();
  }
  assert.deepEqual(only.calls, ['acquireToPark']);
});

test('a parked lock is free to others, and one that has been taken up is not', () => {
  const [first, second] = sessions(2);
  first.take();
  first.release();
  assert.equal(second.take(), 'granted');
  assert.equal(first.take(), 'timeout');
  second.release();

  first.take();
  first.release();
  assert.deepEqual(second.owners(), []);
  first.take();
  first.release();
  first.take();
  assert.deepEqual(second.owners(), [0]);
  assert.equal(second.take(), 'timeout');
});

test('a lock is not parked ahead of those who wait for it', async () => {
  const [first, second, third] = sessions(3);
  first.take();
  const waits = [second.take(Infinity), third.take(Infinity)];
  first.release();
  assert.equal(await waits[0], 'granted');
  second.release();
  assert.equal(second.take(), 'timeout');
  assert.equal(await waits[1], 'granted');
  assert.deepEqual(first.owners(), [2]);
});

test('a session that leaves gives up its lock, parked or not', () => {
  const [first, second, third] = sessions(3);
  first.take();
  first.leave();
  assert.equal(second.take(), 'granted');
  second.release();
  second.leave();
  assert.equal(third.take(), 'granted');
});
