/** The `flags` argument that most routines end with: a sum of these. */
import { refuse } from '../refuse.ts';

const BITS = {
  readHidden: 1,
  writeHidden: 2,
  writeAndHide: 4,
  writeAndReveal: 8,
  showNulls: 32,
  overwrite: 64,
  /** Every change is logged, so this has no effect. */
  reducedLogging: 256,
};

export type Flags = Readonly<Record<keyof typeof BITS, boolean>>;

/** Takes a sum apart. `what` names the argument in the error for any other bit. */
export function readBits<Name extends string>(
  sum: number | null,
  bits: Readonly<Record<Name, number>>,
  what: string,
): Record<Name, boolean> {
  const given = sum ?? 0;
  const entries = Object.entries<number>(bits);
  const known = entries.map(([, bit]) => bit).sort((a, b) => a - b);
  if (known.reduce((rest, bit) => rest & ~bit, given) !== 0) {
    refuse(`${what} must be a sum of some of ${known.join(', ')}, which ${given} is not.`);
  }
  const named = entries.map(([name, bit]) => [name, (given & bit) !== 0]);
  return Object.fromEntries(named) as Record<Name, boolean>;
}

export function readFlags(sum: number | null): Flags {
  const flags = readBits(sum, BITS, 'The flags');
  if (flags.writeAndHide && flags.writeAndReveal) {
    refuse('The flags cannot have both 4, write and hide, and 8, write and reveal.');
  }
  return flags;
}

export const NO_FLAGS = readFlags(0);
