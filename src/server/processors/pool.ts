import { DEFAULT_LIMITS } from '../limits.ts';
import { MemoryWatch } from './memory-watch.ts';
import { Processor } from './processor.ts';

const MAX_IDLE = 8;

export interface PoolOptions {
  /** Starts another processor whenever the last idle one is taken. */
  readonly keepSpare: boolean;
  readonly memoryMb?: number | undefined;
}

/** Processors that have loaded the engine and wait for a connection. */
export class ProcessorPool {
  private idle: Processor[] = [];
  private watch: MemoryWatch | undefined;

  constructor(private readonly options: PoolOptions) {
    this.giveBack(this.start());
  }

  /** Takes the one used last, whose code is the best optimised. */
  take(): Processor {
    const processor = this.idle.pop() ?? this.start();
    if (this.options.keepSpare && this.idle.length === 0) this.giveBack(this.start());
    return processor;
  }

  giveBack(processor: Processor): void {
    processor.listener = {
      message: () => {},
      exit: () => (this.idle = this.idle.filter((other) => other !== processor)),
    };
    if (this.idle.length < MAX_IDLE) this.idle.push(processor);
    else void processor.stop();
  }

  /** Idle processors keep the process alive until this is called. The pool stays usable. */
  async stopIdle(): Promise<void> {
    this.watch?.stop();
    this.watch = undefined;
    await Promise.all(this.idle.splice(0).map((processor) => processor.stop()));
  }

  private start(): Processor {
    const { memoryMb = DEFAULT_LIMITS.sessionMemoryMb } = this.options;
    this.watch ??= new MemoryWatch(memoryMb);
    return new Processor(memoryMb);
  }
}
