import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Mailbox } from '../../src/server/processors/mailbox.ts';
import { Signals } from '../../src/server/processors/signals.ts';

test('a mailbox takes one short piece, and only while its worker waits', () => {
  const worker = new Mailbox();
  const main = new Mailbox(worker.memory);
  assert.equal(main.offer(Buffer.from('early')), false);
  const received = worker.receive(() => {
    assert.equal(main.offer(Buffer.alloc(100_000)), false);
    assert.equal(main.offer(Buffer.from('first')), true);
    assert.equal(main.offer(Buffer.from('second')), false);
  });
  assert.equal(String(received), 'first');
  assert.equal(main.offer(Buffer.from('late')), false);
  assert.equal(
    worker.receive(() => {}),
    undefined,
  );
});

test('input is not handed over ahead of input that has been posted', () => {
  const main = new Signals();
  const received = new Mailbox(main.memory.mailbox).receive(() => {
    main.inputPosted(3);
    assert.equal(main.handOver(Buffer.from('ahead')), false);
    main.inputRead(3);
    assert.equal(main.handOver(Buffer.from('in turn')), true);
  });
  assert.equal(String(received), 'in turn');
});
