export function tagIn(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
