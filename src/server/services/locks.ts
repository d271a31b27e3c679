import type { LockManager } from '../../storage/lock-manager.ts';
import type { LockOutcome, LockService } from '../../storage/locks.ts';
import type { Provider } from './provider.ts';

export function lockService(manager: LockManager): Provider<LockService> {
  return {
    serve: (caller) => ({
      acquire(resource, mode, waitMs, options) {
        let outcome: LockOutcome | undefined;
        const waiting = new Promise<LockOutcome>((resolve) => {
          const request = { ...options, owner: caller.id, resource, mode, waitMs };
          manager.acquire(request, (answer) => resolve((outcome = answer)));
        });
        // The cancel may have come while this request was on its way.
        if (caller.isCancelled()) manager.cancelWait(caller.id);
        return outcome ?? waiting;
      },
      release: (resource) => manager.release(caller.id, resource),
      releaseUnlessExclusive: (resource, range) =>
        manager.releaseUnlessExclusive(caller.id, resource, range),
      isHeld: (resource) => manager.isHeld(resource),
      list: () => manager.list(),
    }),
    interrupt: (caller) => manager.cancelWait(caller.id),
    leave: (caller) => manager.releaseAll(caller.id),
  };
}
