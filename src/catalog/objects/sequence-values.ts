import type { Sequence } from './relations.ts';

/** The value that follows `drawn` others, or `undefined` if the sequence has ended by then. */
export function sequenceValue(sequence: Sequence, drawn: bigint): bigint | undefined {
  const step = BigInt(sequence.increment);
  const [min, max] = [BigInt(sequence.min), BigInt(sequence.max)];
  const [lapStart, lapEnd] = step > 0n ? [min, max] : [max, min];
  const lengthFrom = (start: bigint): bigint =>
    start < min || start > max ? 0n : (lapEnd - start) / step + 1n;

  const first = BigInt(sequence.first);
  const beyondFirstLap = drawn - lengthFrom(first);
  if (beyondFirstLap < 0n) return first + drawn * step;
  return sequence.cycle ? lapStart + (beyondFirstLap % lengthFrom(lapStart)) * step : undefined;
}
