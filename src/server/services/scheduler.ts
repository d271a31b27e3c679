import type { SchedulerService } from '../../engine/services.ts';
import { Clock } from '../../engine/session/clock.ts';
import type { Provider } from './provider.ts';

export interface SchedulerLink {
  readonly clock: Clock;
  /** The session waits for the promise, if there is one. */
  tasksChanged(sessionId: number): Promise<void> | undefined;
}

/** Without a link, tasks are stored and never run. */
export function schedulerService(link: SchedulerLink | undefined): Provider<SchedulerService> {
  const { memory } = link?.clock ?? new Clock();
  const waits = new Map<number, () => void>();
  return {
    serve: ({ id }) => ({
      clockMemory: () => memory,
      tasksChanged() {
        const done = link?.tasksChanged(id);
        if (!done) return undefined;
        return new Promise<void>((resolve) => {
          waits.set(id, resolve);
          void done.then(resolve);
        });
      },
    }),
    interrupt: ({ id }) => waits.get(id)?.(),
    leave: ({ id }) => void waits.delete(id),
  };
}
