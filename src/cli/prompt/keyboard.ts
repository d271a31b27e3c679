import { emitKeypressEvents, type Key } from 'node:readline';

export interface Keystroke {
  /** Such as `left`, `ctrl-a` or `alt-return`. Text to insert is `text`, and the end is `end-of-input`. */
  readonly name: string;
  readonly text?: string;
}

/** Turns a terminal's bytes into keystrokes, and keeps those that are typed ahead. */
export class Keyboard {
  /** While this is set, Ctrl-C calls it and drops what was typed ahead. */
  onInterrupt: (() => void) | undefined;

  private waiting: Keystroke[] = [];
  private taken = 0;
  private wake: (() => void) | undefined;
  private hasEnded = false;
  private pasted: string | undefined;
  private previous = '';

  constructor(input: NodeJS.ReadableStream) {
    emitKeypressEvents(input);
    input.on('keypress', (_: unknown, key: Key) => this.receive(key));
    for (const event of ['end', 'error']) input.on(event, () => this.end());
  }

  get hasMore(): boolean {
    return this.taken < this.waiting.length;
  }

  async next(): Promise<Keystroke> {
    while (!this.hasMore) {
      if (this.hasEnded) return { name: 'end-of-input' };
      this.drop();
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    return this.waiting[this.taken++]!;
  }

  end(): void {
    this.hasEnded = true;
    this.wake?.();
  }

  private drop(): void {
    this.waiting = [];
    this.taken = 0;
  }

  private receive(key: Key): void {
    const { name, sequence = '' } = key;
    const isRestOfLineEnd = sequence === '\n' && this.previous === '\r';
    this.previous = sequence;
    if (isRestOfLineEnd) return;

    if (name === 'paste-start') {
      this.pasted ??= '';
    } else if (name === 'paste-end') {
      this.add({ name: 'text', text: this.pasted ?? '' });
      this.pasted = undefined;
    } else if (this.pasted !== undefined) {
      this.pasted += sequence.replace('\r', '\n').replace('\0', '');
    } else if (sequence === '\x03' && this.onInterrupt) {
      this.drop();
      this.onInterrupt();
    } else {
      this.add(keystrokeOf(key));
    }
  }

  private add(keystroke: Keystroke): void {
    this.waiting.push(keystroke);
    this.wake?.();
  }
}

function keystrokeOf({ name = '', sequence = '', ctrl, meta }: Key): Keystroke {
  if (!/\p{Cc}/u.test(sequence)) return { name: 'text', text: sequence };
  return {
    name: `${ctrl ? 'ctrl-' : ''}${meta ? 'alt-' : ''}${name === 'enter' ? 'return' : name}`,
  };
}
