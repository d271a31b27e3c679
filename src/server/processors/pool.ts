import { Processor } from './processor.ts';

const MAX_IDLE = 8;

export interface PoolOptions {
  /** Starts another processor whenever the last idle one is taken. */
  readonly keepSpare: boolean;
}

/** Processors that have loaded the engine and wait for a connection. */
export class ProcessorPool {
  private idle: Processor[] = [];

  constructor(private readonly options: PoolOptions) {
    this.giveBack(new Processor());
  }

  /** Takes the one used last, whose code is the best optimised. */
  take(): Processor {
    const processor = this.idle.pop() ?? new Processor();
    if (this.options.keepSpare && this.idle.length === 0) this.giveBack(new Processor());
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
    await Promise.all(this.idle.splice(0).map((processor) => processor.stop()));
  }
}
