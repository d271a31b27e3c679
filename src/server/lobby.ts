const MAX_STRANGERS = 256;

/**
 * The connections that have not authenticated. When it is full the oldest gives way, so that idle
 * strangers cannot keep out a client that needs only a moment.
 */
export class Lobby {
  private readonly evictions = new Set<() => void>();

  /** Returns the way to leave. */
  enter(evict: () => void): () => void {
    this.evictions.add(evict);
    const [oldest] = this.evictions;
    if (this.evictions.size > MAX_STRANGERS) {
      this.evictions.delete(oldest!);
      oldest!();
    }
    return () => void this.evictions.delete(evict);
  }
}
