import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { Database } from '../../src/storage/database.ts';
import { HeldRanges } from '../../src/storage/held-ranges.ts';
import { PIECE_BYTES, StoredObjects } from '../../src/storage/large-objects/stored-objects.ts';
import { LOCK_MODES } from '../../src/storage/locks.ts';
import * as mi from '../../src/udr-api/index.ts';
import { newDatabase } from './support.ts';

const SET = mi.MI_LO_SEEK_SET;
const ROOM = 4 * PIECE_BYTES;

/** Near the border of a piece, so that short writes meet, and share pieces. */
const position = fc
  .tuple(fc.nat(2), fc.integer({ min: -12, max: 12 }))
  .map(([piece, distance]) => Math.max(0, piece * PIECE_BYTES + distance));

const step = fc.record({
  who: fc.nat(1),
  action: fc.constantFrom(
    ...'write write write write truncate savepoint undo commit rollback'.split(' '),
  ),
  at: position,
  length: fc.constantFrom(1, 2, 3, 5, 8, PIECE_BYTES + 3),
});

/** A change as the model keeps it: a function of the whole contents. */
function modelled({ action, at, length }, fill: number) {
  return (bytes: Buffer) => {
    const result = Buffer.alloc(action === 'write' ? Math.max(bytes.length, at + length) : at);
    bytes.copy(result);
    return action === 'write' ? result.fill(fill, at, at + length) : result;
  };
}

test('two transactions see, and commit, their own changes on top of what is committed', () => {
  const database = newDatabase();
  const sessions = [database.connect(), database.connect()];
  after(() => sessions.forEach((session) => session.close()));
  let overlappingCommits = 0;

  const property = fc.property(fc.array(step, { minLength: 30, maxLength: 40 }), (steps) => {
    const handle = mi.ref<mi.MI_LO_HANDLE>();
    sessions[0].call(() => mi.mi_lo_create(null, null, 0, handle));
    let committed = Buffer.alloc(0);
    const writers = sessions.map((session) => {
      const open = (flags) => session.call(() => mi.mi_lo_open(null, handle.value, flags));
      const [fd, reader] = [open(mi.MI_LO_RDWR | mi.MI_LO_LOCKRANGE), open(mi.MI_LO_DIRTY_READ)];
      ['BEGIN WORK', 'SAVEPOINT s'].forEach((sql) => session.run(sql));
      return { ...session, fd, reader, changes: [], saved: 0 };
    });
    const seenBy = ({ changes }) => changes.reduce((bytes, change) => change(bytes), committed);

    steps.forEach((next, number) => {
      const { who, action, at, length } = next;
      const writer = writers[who];
      if (action === 'write' || action === 'truncate') {
        const result = writer.call(() =>
          action === 'write'
            ? mi.mi_lo_writewithseek(
                null,
                writer.fd,
                Buffer.alloc(length, number + 1),
                length,
                BigInt(at),
                SET,
              )
            : mi.mi_lo_truncate(null, writer.fd, BigInt(at)),
        );
        if (result !== mi.MI_ERROR) writer.changes.push(modelled(next, number + 1));
        else assert.equal(writer.call(mi.lastLargeObjectError).isam, -107);
      } else if (action === 'savepoint') {
        writer.run('SAVEPOINT s');
        writer.saved = writer.changes.length;
      } else if (action === 'undo') {
        writer.run('ROLLBACK WORK TO SAVEPOINT s');
        writer.changes.length = writer.saved;
      } else {
        if (action === 'commit') committed = seenBy(writer);
        if (action === 'commit' && writers.every(({ changes }) => changes.length))
          overlappingCommits++;
        [action, 'BEGIN WORK', 'SAVEPOINT s'].forEach((sql) => writer.run(sql));
        Object.assign(writer, { changes: [], saved: 0 });
      }
      for (const each of writers) {
        const bytes = Buffer.alloc(ROOM, 0xff);
        const count = each.call(() =>
          mi.mi_lo_readwithseek(null, each.reader, bytes, ROOM, 0n, SET),
        );
        assert.ok(bytes.subarray(0, count).equals(seenBy(each)), `after step ${number}`);
      }
    });
    for (const session of sessions) session.run('ROLLBACK WORK');
  });
  fc.assert(property, { seed: 5, numRuns: 30, endOnFailure: true });
  assert.ok(overlappingCommits > 10);
  assert.deepEqual(sessions[0].check(), []);
});

test('held ranges are the fewest that give each byte its strongest mode', () => {
  const change = fc.tuple(fc.nat(20), fc.nat(8), fc.constantFrom(...LOCK_MODES, 'unlock'));
  const property = fc.property(fc.array(change, { maxLength: 15 }), (changes) => {
    const held = new HeldRanges();
    const strengths = Array<number>(30).fill(0);
    for (const [start, length, mode] of changes) {
      const end = start + length;
      if (mode === 'unlock') held.removeUnlessExclusive({ start, end });
      else held.add({ start, end, mode });
      for (let at = start; at < end; at++) {
        if (mode !== 'unlock')
          strengths[at] = Math.max(strengths[at], LOCK_MODES.indexOf(mode) + 1);
        else if (strengths[at] < 3) strengths[at] = 0;
      }
    }
    const expected = [...strengths.join('').matchAll(/([1-3])\1*/g)].map((run) => ({
      start: run.index,
      end: run.index + run[0].length,
      mode: LOCK_MODES[Number(run[1]) - 1],
    }));
    assert.deepEqual(held.all, expected);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test('the check finds each kind of damage', () => {
  const { connect, directory } = newDatabase();
  const session = connect();
  session.run('CREATE TABLE t (c CLOB)');
  session.run("INSERT INTO t VALUES ('a'), ('b'), ('c')");
  assert.deepEqual(session.check(), []);

  const database = new Database(directory.open('main'));
  database.beginWrite();
  const objects = new StoredObjects(database);
  const [uncounted, grown, lost] = objects.ids();
  objects.save(uncounted, { ...objects.find(uncounted), references: 0 });
  objects.writePiece(objects.find(grown).slot, 0, Buffer.from('too long'));
  const { slot } = objects.find(lost);
  objects.remove(lost);
  objects.writePiece(slot, 3, Buffer.from('left'));
  database.commit();
  database.close();

  assert.deepEqual(session.check(), [
    `Large object ${uncounted} has a count of 0, but 1 in rows.`,
    `Large object ${grown} has stray bytes in piece 0.`,
    `Large object ${lost} is referred to, but missing.`,
    `Large-object slot ${slot} has pieces but no object.`,
  ]);
  session.close();
});
