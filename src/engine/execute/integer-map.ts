/** 2³² divided by the golden ratio. Multiplying by it spreads a run of keys evenly over the slots. */
const GOLDEN = 0x9e3779b1 | 0;

const FIRST_BITS = 2;

/**
 * A map keyed by 32-bit integers and NULL. V8 can inline a look-up here, but not one in a `Map`.
 * `key | 0` unboxes a key that has been in a row of floats.
 */
export class IntegerMap {
  /** Each slot is a key and then its value. At most half of the slots are taken. */
  private slots = emptySlots(2 << FIRST_BITS);
  /** Leaves as many bits of a hash as a slot's number has. */
  private shift = 32 - FIRST_BITS;
  private size = 0;
  private ofNull: unknown;

  get(key: number | null): unknown {
    return key === null ? this.ofNull : this.slots[this.find(key | 0) + 1];
  }

  /** The key must not be there yet. */
  set(key: number | null, value: unknown): void {
    if (key === null) {
      this.ofNull = value;
      return;
    }
    if (4 * ++this.size > this.slots.length) this.grow();
    this.place(key | 0, value);
  }

  /** Where the key is, or else where it would go. */
  private find(key: number): number {
    const { slots } = this;
    let at = (Math.imul(key, GOLDEN) >>> this.shift) << 1;
    while (slots[at] !== undefined && slots[at] !== key) at = (at + 2) & (slots.length - 1);
    return at;
  }

  private place(key: number, value: unknown): void {
    const at = this.find(key);
    this.slots[at] = key;
    this.slots[at + 1] = value;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = emptySlots(2 * old.length);
    this.shift--;
    for (let at = 0; at < old.length; at += 2) {
      if (old[at] !== undefined) this.place(old[at] as number, old[at + 1]);
    }
  }
}

/** Filled, so that V8 represents the slots of every map alike, whatever goes into them. */
function emptySlots(length: number): unknown[] {
  return new Array<unknown>(length).fill(undefined);
}
