import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { ChunkList, type Span } from '../../src/extensions/timeseries/chunks/chunk-list.ts';
import {
  Chunk,
  encodeChunk,
  type Cell,
  type Element,
} from '../../src/extensions/timeseries/chunks/chunk.ts';
import { MemoryShelf } from '../../src/extensions/timeseries/chunks/shelves.ts';

const SEED = { seed: 6 };

function elementsOf(cells: readonly Cell[]): Element[] {
  return cells.map((cell, at) => ({ time: at, hidden: at % 7 === 3, cells: [cell] }));
}

test('a chunk gives back every bit of every cell', () => {
  const decimals = fc.integer({ min: 0, max: 15 }).chain((digits) =>
    fc.array(fc.option(fc.maxSafeInteger().map((whole) => whole / 10 ** digits)), {
      minLength: 1,
    }),
  );
  const columns = fc.oneof(
    decimals,
    fc.array(fc.option(fc.double({ noNaN: true })), { minLength: 1 }),
    fc.array(
      fc.integer().map((whole) => whole / 1000),
      { minLength: 1, size: 'medium' },
    ),
    fc.array(fc.constantFrom(0, -0, 1, 2 ** 44, -(2 ** 44), 2 ** 50, null), { minLength: 1 }),
    fc.array(fc.option(fc.uint8Array({ max: 1 })), { minLength: 1, size: 'medium' }),
  );
  const plain = (cell: Cell | undefined): unknown =>
    cell instanceof Uint8Array ? [...cell] : cell;
  const shown = (all: Element[]): unknown[] =>
    all.map(({ time, hidden, cells }) => [time, hidden, plain(cells[0])]);
  fc.assert(
    fc.property(columns, fc.nat(), fc.nat(), (cells, first, length) => {
      const elements = elementsOf(cells);
      const chunk = new Chunk(encodeChunk(elements));
      assert.deepEqual(shown(chunk.elements()), shown(elements));
      if (cells.some((cell) => cell instanceof Uint8Array)) return;
      const start = first % cells.length;
      const end = start + 1 + (length % (cells.length - start));
      const part = cells.slice(start, end).map((cell) => cell ?? NaN);
      assert.deepEqual([...chunk.numbers(0, start, end)], part);
    }),
    { ...SEED, numRuns: 1500 },
  );
});

test('a steady track of six-digit coordinates takes under four bytes a reading', () => {
  const steps = fc.sample(fc.integer({ min: -1000, max: 1000 }), { ...SEED, numRuns: 1024 });
  let [lon, lat] = [8_540_000, 47_370_000];
  const track = Array.from({ length: 512 }, (_, at) => ({
    time: 174e12 + at * 1e6,
    hidden: false,
    cells: [(lon += steps[2 * at]!) / 1e6, (lat += steps[2 * at + 1]!) / 1e6],
  }));
  assert.ok(encodeChunk(track).length < 4 * track.length);
});

test('a list of chunks agrees with a map, whatever is put and deleted', () => {
  const time = fc.integer({ min: 0, max: 4000 });
  const step = fc.record({
    isPut: fc.boolean(),
    from: time,
    length: fc.nat(1500),
    stride: fc.integer({ min: 1, max: 9 }),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 12, size: 'max' }), time, time, (steps, from, to) => {
      const list = new ChunkList(new MemoryShelf());
      const model = new Map<number, number>();
      steps.forEach(({ isPut, from, length, stride }, round) => {
        const times = Array.from(
          { length: Math.ceil(length / stride) },
          (_, at) => from + at * stride,
        );
        const before = model.size;
        if (isPut) {
          for (const time of times) model.set(time, round);
          assert.equal(
            list.put(times.map((time) => ({ time, hidden: false, cells: [round] }))),
            model.size - before,
          );
        } else {
          const spans =
            stride < 4
              ? [[from, from + length] as Span]
              : times.map((time): Span => [time, time + 1]);
          for (const [start, end] of spans)
            for (let time = start; time <= end; time++) model.delete(time);
          assert.equal(list.delete(spans), before - model.size);
        }
      });
      const expected = [...model]
        .filter(([time]) => time >= from && time <= to)
        .sort(([a], [b]) => a - b);
      for (const runs of [[...list.runs(from, to)], [...list.runsBackward(from, to)].reverse()]) {
        const found = runs.flatMap(({ chunk, start, end }) => [...chunk.eachElement(start, end)]);
        assert.deepEqual(
          found.map(({ time, cells }) => [time, cells[0]]),
          expected,
        );
      }
    }),
    { ...SEED, numRuns: 60 },
  );
});

test('appending touches as many chunks in a long list as in a short one', () => {
  const touches = [600, 60_600].map((length) => {
    const shelf = new MemoryShelf();
    new ChunkList(shelf).put(elementsOf(new Array<number>(length).fill(1)));
    const calls: (string | symbol)[] = [];
    const counting = new Proxy(shelf, {
      get:
        (target, name) =>
        (...args: unknown[]): unknown => {
          calls.push(name);
          return Reflect.apply(Reflect.get(target, name) as () => unknown, target, args);
        },
    });
    new ChunkList(counting).put([{ time: length, hidden: false, cells: [2] }]);
    return calls;
  });
  assert.deepEqual(touches[1], touches[0]);
  assert.deepEqual(touches[0], ['endingFrom', 'endingBefore', 'remove', 'add']);
});
