const LINES_IN_CHUNK = 1500;

/**
 * Numbers from 0 up to 1, the same for the same seed: Lehmer's generator. It is not the tests' `Random`,
 * since figures can be compared only for as long as the data stays the same.
 */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Data for COPY, made beforehand so that making it is not timed. */
export function copyData(count: number, fieldsOf: (row: number) => unknown[]): Buffer[] {
  const chunks = [];
  for (let first = 0; first < count; first += LINES_IN_CHUNK) {
    let text = '';
    for (let row = first; row < Math.min(first + LINES_IN_CHUNK, count); row++) {
      text += `${fieldsOf(row).join('\t')}\n`;
    }
    chunks.push(Buffer.from(text));
  }
  return chunks;
}
