// Orders that differ from the built-in ones.

/** A version such as 1.10.2 is stored as its text, and ordered by its numbers: 1.0 equals 1.00. */
export const versionInput = (text: string) => new TextEncoder().encode(text);
export const versionOutput = (bytes: Uint8Array) => Buffer.from(bytes).toString();

const [DOT, ZERO] = Buffer.from('.0');

function numbersOf(version: Uint8Array): number[] {
  const numbers = [0];
  for (const byte of version) {
    if (byte === DOT) numbers.push(0);
    else if (byte < ZERO || byte > ZERO + 9) throw new Error('That is no version');
    else numbers.push(numbers.pop()! * 10 + byte - ZERO);
  }
  return numbers;
}

export function versionCompare(a: Uint8Array, b: Uint8Array): number {
  const [left, right] = [numbersOf(a), numbersOf(b)];
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const order = (left[at] ?? -1) - (right[at] ?? -1);
    if (order !== 0) return Math.sign(order);
  }
  return 0;
}

export const versionEqual = (a: Uint8Array, b: Uint8Array) => versionCompare(a, b) === 0;
export const versionLess = (a: Uint8Array, b: Uint8Array) => versionCompare(a, b) < 0;

export const absCompare = (a: number, b: number) => Math.sign(Math.abs(a) - Math.abs(b));
export const absLess = (a: number, b: number) => absCompare(a, b) < 0;
export const absAtMost = (a: number, b: number) => absCompare(a, b) <= 0;
export const absEqual = (a: number, b: number) => absCompare(a, b) === 0;
export const absAtLeast = (a: number, b: number) => absCompare(a, b) >= 0;
export const absGreater = (a: number, b: number) => absCompare(a, b) > 0;

export const caselessCompare = (a: string, b: string) =>
  Buffer.compare(Buffer.from(a.toLowerCase()), Buffer.from(b.toLowerCase()));
export const caselessEqual = (a: string, b: string) => caselessCompare(a, b) === 0;

/** An order that can be changed under an index, as a careless new release of a module might. */
let direction = 1;
export const fickleCompare = (a: number, b: number) => direction * Math.sign(a - b);
export const turnAround = () => (direction = -direction);
