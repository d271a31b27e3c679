/** Makes something when it is first asked for. If that fails, the next request tries again. */
export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
