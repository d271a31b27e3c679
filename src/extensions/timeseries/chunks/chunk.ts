/**
 * A run of elements, stored column by column so that a reader decodes only what it needs.
 *
 *     byte      the format, 1
 *     unsigned  the number of elements, at least 1
 *     sized     the time stamps (numbers.ts)
 *     sized     a bitmap of the hidden elements; empty if there is none
 *     sized...  a column for each field after the time stamp
 *
 * A column is empty if it is all NULL. Otherwise:
 *
 *     sized     a bitmap of the NULLs; empty if there is none
 *     byte      1: numbers, 2: byte strings, 3: deflated byte strings
 *     ...       the other cells: as in numbers.ts, or each behind its length
 */
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Time } from '../time.ts';
import { damaged, hasBit, Reader, Writer } from './bytes.ts';
import { readNumbers, writeNumbers } from './numbers.ts';

/** A field's value: a number if its type's values are numbers, else in the type's stored form. */
export type Cell = number | Uint8Array | null;

export interface Element {
  readonly time: Time;
  readonly hidden: boolean;
  /** The fields after the time stamp. */
  readonly cells: readonly Cell[];
}

const FORMAT = 1;
const FORMS = { numbers: 1, strings: 2, deflated: 3 };
const WORTH_DEFLATING = 64;

export class Chunk {
  readonly count: number;
  readonly times: Float64Array;
  private readonly hidden: Uint8Array;
  private readonly columns: Uint8Array[] = [];

  constructor(readonly bytes: Uint8Array) {
    const input = new Reader(bytes);
    if (input.byte() !== FORMAT) damaged('a chunk has an unknown format');
    this.count = input.unsigned();
    this.times = readNumbers(new Reader(input.sized()), this.count);
    this.hidden = input.sized();
    while (!input.isDone) this.columns.push(input.sized());
  }

  get first(): Time {
    return this.times[0]!;
  }

  get last(): Time {
    return this.times[this.count - 1]!;
  }

  get width(): number {
    return this.columns.length;
  }

  get hasHidden(): boolean {
    return this.hidden.length > 0;
  }

  isHidden(at: number): boolean {
    return this.hasHidden && hasBit(this.hidden, at);
  }

  /** How many elements come before a time. */
  countBefore(time: Time): number {
    return firstIndex(this.count, (at) => this.times[at]! >= time);
  }

  countThrough(time: Time): number {
    return firstIndex(this.count, (at) => this.times[at]! > time);
  }

  /** Part of a column of numbers, with NaN for NULL. */
  numbers(column: number, start: number, end: number): Float64Array {
    const input = this.reader(column);
    const isPlain = !input.isDone && input.unsigned() === 0 && input.byte() === FORMS.numbers;
    if (isPlain) return readNumbers(input, this.count, start, end);
    const cells = this.cells(column);
    return new Float64Array(end - start).map(
      (_, at) => (cells[start + at] as number | null) ?? NaN,
    );
  }

  cells(column: number): ArrayLike<Cell> {
    const input = this.reader(column);
    if (input.isDone) return new Array<Cell>(this.count).fill(null);
    const nulls = input.sized();
    if (nulls.length === 0) return readCells(input, this.count);

    let present = 0;
    for (let at = 0; at < this.count; at++) if (!hasBit(nulls, at)) present++;
    const cells = readCells(input, present);
    const all = new Array<Cell>(this.count);
    for (let at = 0, next = 0; at < this.count; at++) {
      all[at] = hasBit(nulls, at) ? null : cells[next++]!;
    }
    return all;
  }

  elements(): Element[] {
    return [...this.eachElement(0, this.count)];
  }

  *eachElement(start: number, end: number, backward = false): Generator<Element> {
    const columns = this.columns.map((_, column) => this.cells(column));
    for (let step = 0; step < end - start; step++) {
      const at = backward ? end - 1 - step : start + step;
      const cells = columns.map((column) => column[at] as Cell);
      yield { time: this.times[at]!, hidden: this.isHidden(at), cells };
    }
  }

  private reader(column: number): Reader {
    return new Reader(this.columns[column] ?? damaged('a chunk lacks a field'));
  }
}

/** The first of `count` positions from which a test holds; `count` if it never does. */
export function firstIndex(count: number, holds: (at: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Elements in time order, field by field. */
export interface Columns {
  readonly times: readonly Time[];
  readonly columns: readonly (readonly Cell[])[];
}

export function encodeChunk(elements: readonly Element[]): Uint8Array {
  const times = elements.map(({ time }) => time);
  const columns = elements[0]!.cells.map((_, at) => elements.map(({ cells }) => cells[at] as Cell));
  return encodeColumns(
    { times, columns },
    elements.map(({ hidden }) => hidden),
  );
}

export function encodeColumns(
  { times, columns }: Columns,
  hidden: readonly boolean[] = [],
): Uint8Array {
  const [out, part] = [new Writer(), new Writer()];
  out.byte(FORMAT);
  out.unsigned(times.length);
  writeNumbers(part, times);
  out.sized(part.take());
  writeBitmap(out, hidden, Boolean);
  for (const cells of columns) {
    writeColumn(part, cells);
    out.sized(part.take());
  }
  return out.take();
}

function writeBitmap<T>(out: Writer, items: readonly T[], isSet: (item: T) => boolean): void {
  if (!items.some(isSet)) return out.unsigned(0);
  out.unsigned(Math.ceil(items.length / 8));
  out.bitmap(items, isSet);
}

function writeColumn(out: Writer, cells: readonly Cell[]): void {
  const present = cells.includes(null) ? cells.filter((cell) => cell !== null) : cells;
  if (present.length === 0) return;
  writeBitmap(out, cells, (cell) => cell === null);
  if (typeof present[0] === 'number') {
    out.byte(FORMS.numbers);
    return writeNumbers(out, present as number[]);
  }
  const strings = new Writer();
  for (const cell of present) strings.sized(cell as Uint8Array);
  const plain = strings.take();
  const deflated = plain.length >= WORTH_DEFLATING ? deflateRawSync(plain) : plain;
  const isSmaller = deflated.length < plain.length;
  out.byte(isSmaller ? FORMS.deflated : FORMS.strings);
  out.sized(isSmaller ? deflated : plain);
}

function readCells(input: Reader, count: number): Float64Array | Uint8Array[] {
  const form = input.byte();
  if (form === FORMS.numbers) return readNumbers(input, count);
  const stored = input.sized();
  const strings = new Reader(form === FORMS.deflated ? inflateRawSync(stored) : stored);
  return Array.from({ length: count }, () => strings.sized());
}
