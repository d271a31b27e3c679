import { ProcessorPool } from '../../server/index.ts';

/**
 * The threads on which scripts run one after the other. Starting a thread costs more than most
 * scripts do, so they are kept. After a restart a script goes on in the next pool, which has seen
 * nothing of it, so that nothing survives in memory that a real restart would lose.
 */
export class Crew {
  private readonly pools: ProcessorPool[] = [];

  poolAfter(restarts: number): ProcessorPool {
    return (this.pools[restarts] ??= new ProcessorPool({ keepSpare: false }));
  }

  async stop(): Promise<void> {
    await Promise.all(this.pools.map((pool) => pool.stopIdle()));
  }
}
