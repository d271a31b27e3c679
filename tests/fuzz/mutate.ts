/** Seeded damage to inputs that were valid, which gets further into a parser than noise does. */
import { Random } from '../../src/cli/verifier/random.ts';

const AWKWARD_NUMBERS = `0 -1 1 255 256 32768 65536 2147483647 2147483648 -2147483648 4294967296
  9007199254740993 9223372036854775808 1e308 1e999 1e-999 0.5 -0 .0000001 ${'9'.repeat(400)}`.split(
  /\s+/,
);
const AWKWARD_WORDS = [
  ...`( ) [ ] { } , ; . : @ % ' " \\ - + * ? | '' NULL NaN Infinity __proto__ constructor é 😀`.split(
    ' ',
  ),
  ' ',
  '\n',
  '\t',
  '\r',
];
const AWKWARD_INTEGERS = [0, 1, -1, -2, 255, 65_535, 2 ** 24, 2 ** 31 - 1, -(2 ** 31)];

const TOKEN = /'[^']*'|\d+(?:\.\d+)?|\w+|\s+|[^]/gu;
const PART_OF_STRING = /\d+|\w+|\s+|[^]/gu;

export class Mutator extends Random {
  /** Changes one to three tokens. `donor` lends some of its own. */
  text(original: string, donor: string): string {
    const pattern = this.below(4) === 0 ? PART_OF_STRING : TOKEN;
    const tokens: string[] = original.match(pattern) ?? [];
    const borrowed = donor.match(pattern) ?? [''];
    for (let left = this.pick([1, 1, 2, 3]); left > 0; left--) this.changeToken(tokens, borrowed);
    return tokens.join('');
  }

  bytes(original: Buffer): Buffer {
    const bytes = Buffer.from(original);
    const at = this.below(bytes.length);
    const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
    switch (this.below(6)) {
      case 0:
        return before;
      case 1:
        return Buffer.concat([before, after.subarray(0, 1 + this.below(8)), after]);
      case 2:
        if (after.length >= 4) after.writeInt32BE(this.pick(AWKWARD_INTEGERS));
        return bytes;
      case 3:
        if (after.length >= 4) after.writeInt32LE(this.pick(AWKWARD_INTEGERS));
        return bytes;
      default:
        after.fill(this.pick([0, 0x7f, 0xff, this.below(256)]), 0, Math.min(after.length, 1));
        return bytes;
    }
  }

  private changeToken(tokens: string[], borrowed: readonly string[]): void {
    const at = this.pick([...tokens.keys()].filter((index) => tokens[index].trim())) ?? 0;
    const token = tokens[at] ?? '';
    const kindOf = (text: string) => [/^\d/, /^\w/, /^'/].findIndex((start) => start.test(text));
    const choice = this.below(12);
    if (choice < 4 && /^\d/.test(token)) tokens[at] = this.pick(AWKWARD_NUMBERS);
    else if (choice < 6) {
      // One of the same kind often keeps the syntax right, and so reaches the later stages.
      const alike = [...tokens, ...borrowed].filter((other) => kindOf(other) === kindOf(token));
      tokens[at] = this.pick(alike) ?? '';
    } else if (choice < 7) tokens[at] = this.pick(AWKWARD_WORDS);
    else if (choice < 8) tokens[at] = this.pick(['NULL', ...AWKWARD_NUMBERS]);
    else if (choice < 10) tokens.splice(at, 1 + this.below(4));
    else if (choice < 11) {
      const start = this.below(borrowed.length);
      tokens.splice(at, 0, ...borrowed.slice(start, start + 1 + this.below(8)));
    } else {
      const run = tokens.slice(at, at + 1 + this.below(4)).join('');
      tokens[at] = run.repeat(this.pick([1, 1, 2, 300])) + token;
    }
  }
}
