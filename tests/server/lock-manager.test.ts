import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LockManager } from '../../src/storage/lock-manager.ts';

function setUp() {
  const answers = [];
  const waits = [];
  const locks = new LockManager(({ owner }) => waits.push(owner));
  const ask = (owner, mode, waitMs = Infinity, resource = 'r') =>
    locks.acquire({ owner, resource, mode, waitMs }, (outcome) =>
      answers.push(`${owner} ${outcome}`),
    );
  return { locks, ask, waits, answered: () => answers.splice(0) };
}

test('shared locks go together, and one that comes late does not pass an exclusive one', () => {
  const { locks, ask, waits, answered } = setUp();
  ask(1, 'shared');
  ask(2, 'shared');
  ask(3, 'exclusive');
  ask(4, 'shared');
  ask(5, 'shared');
  assert.deepEqual(answered(), ['1 granted', '2 granted']);
  assert.deepEqual(waits, [3, 4, 5]);
  locks.release(1, 'r');
  assert.deepEqual(answered(), []);
  locks.release(2, 'r');
  assert.deepEqual(answered(), ['3 granted']);
  locks.release(3, 'r');
  assert.deepEqual(answered(), ['4 granted', '5 granted']);
});

test('a request that will not wait is refused without queueing', () => {
  const { locks, ask, waits, answered } = setUp();
  ask(1, 'exclusive', 0);
  ask(2, 'shared', 0);
  locks.release(1, 'r');
  assert.deepEqual(answered(), ['1 granted', '2 timeout']);
  assert.deepEqual(waits, []);
});

test('a wait that times out lets those behind it through', (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const { ask, answered } = setUp();
  ask(1, 'shared');
  ask(2, 'exclusive', 1000);
  ask(3, 'shared', 5000);
  t.mock.timers.tick(999);
  assert.deepEqual(answered(), ['1 granted']);
  t.mock.timers.tick(10_000);
  assert.deepEqual(answered(), ['2 timeout', '3 granted']);
});

test('a cancel ends a wait but frees nothing; releaseAll frees everything', () => {
  const { locks, ask, answered } = setUp();
  ask(1, 'exclusive');
  ask(2, 'exclusive', 0, 'other');
  ask(2, 'exclusive');
  ask(3, 'exclusive', Infinity, 'other');
  locks.cancelWait(2);
  assert.deepEqual(answered(), ['1 granted', '2 granted', '2 cancelled']);
  locks.releaseAll(2);
  assert.deepEqual(answered(), ['3 granted']);
});

test('a holder may ask again, and upgrades ahead of those who wait for it', () => {
  const { ask, answered } = setUp();
  ask(1, 'shared');
  ask(2, 'exclusive');
  ask(1, 'exclusive');
  ask(1, 'shared');
  assert.deepEqual(answered(), ['1 granted', '1 granted', '1 granted']);
});

test('the request that would close a circle of waits is refused, and the others go on', () => {
  const { locks, ask, answered } = setUp();
  for (const owner of [1, 2, 3]) ask(owner, 'exclusive', 0, `r${owner}`);
  answered();
  ask(1, 'shared', Infinity, 'r2');
  ask(2, 'shared', Infinity, 'r3');
  ask(3, 'shared', Infinity, 'r1');
  assert.deepEqual(answered(), ['3 deadlock']);
  locks.releaseAll(3);
  assert.deepEqual(answered(), ['2 granted']);
});

test('a circle may run through a place in a queue, or through two upgrades', () => {
  const { ask, answered } = setUp();
  ask(1, 'shared');
  ask(3, 'exclusive', 0, 'other');
  ask(2, 'exclusive');
  ask(3, 'shared');
  ask(1, 'shared', Infinity, 'other');
  assert.deepEqual(answered(), ['1 granted', '3 granted', '1 deadlock']);

  ask(4, 'shared', 0, 'both');
  ask(5, 'update', 0, 'both');
  ask(5, 'exclusive', Infinity, 'both');
  ask(4, 'update', Infinity, 'both');
  assert.deepEqual(answered(), ['4 granted', '5 granted', '4 deadlock']);
});
