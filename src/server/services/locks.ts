import type { LockManager } from '../../storage/lock-manager.ts';
import type { LockOutcome, Locks } from '../../storage/locks.ts';
import type { Provider } from './provider.ts';

export function lockService(manager: LockManager): Provider<Locks> {
  return {
    serve: (caller) => ({
      acquire(resource, mode, waitMs) {
        let outcome: LockOutcome | undefined;
        const waiting = new Promise<LockOutcome>((resolve) => {
          const request = { owner: caller.id, resource, mode, waitMs };
          manager.acquire(request, (answer) => resolve((outcome = answer)));
        });
        // The cancel may have come while this request was on its way.
        if (caller.isCancelled()) manager.cancelWait(caller.id);
        return outcome ?? waiting;
      },
      release: (resource) => manager.release(caller.id, resource),
    }),
    interrupt: (caller) => manager.cancelWait(caller.id),
    leave: (caller) => manager.releaseAll(caller.id),
  };
}
