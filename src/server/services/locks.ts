import type { LockManager, LockRequest } from '../../storage/lock-manager.ts';
import type { LockOutcome, LockService } from '../../storage/locks.ts';
import { Parking } from './parking.ts';
import type { Caller, Provider } from './provider.ts';

export function lockService(manager: LockManager): Provider<LockService> {
  /** By resource: the holders that are allowed to park it. */
  const parkers = new Map<string, { readonly owner: number; readonly parking: Parking }>();

  function recall(resource: string): void {
    const parker = parkers.get(resource);
    parkers.delete(resource);
    if (parker?.parking.recall()) manager.release(parker.owner, resource);
  }

  function acquire(
    caller: Caller,
    request: Omit<LockRequest, 'owner'>,
    parking?: Parking,
  ): LockOutcome | Promise<LockOutcome> {
    const { resource } = request;
    const owner = caller.id;
    recall(resource);
    let outcome: LockOutcome | undefined;
    const waiting = new Promise<LockOutcome>((resolve) => {
      manager.acquire({ ...request, owner }, (answer) => {
        if (parking && answer === 'granted' && !manager.isAwaited(resource)) {
          parking.allow();
          parkers.set(resource, { owner, parking });
        }
        resolve((outcome = answer));
      });
    });
    // The cancel may have come while this request was on its way.
    if (caller.isCancelled()) manager.cancelWait(owner);
    return outcome ?? waiting;
  }

  return {
    serve: (caller) => ({
      acquire: (resource, mode, waitMs, options) =>
        acquire(caller, { ...options, resource, mode, waitMs }),
      acquireToPark: (resource, mode, waitMs, memory) =>
        acquire(caller, { resource, mode, waitMs }, new Parking(memory)),
      release: (resource) => manager.release(caller.id, resource),
      releaseUnlessExclusive: (resource, range) =>
        manager.releaseUnlessExclusive(caller.id, resource, range),
      isHeld(resource) {
        recall(resource);
        return manager.isHeld(resource);
      },
      list() {
        for (const resource of parkers.keys()) recall(resource);
        return manager.list();
      },
    }),
    interrupt: (caller) => manager.cancelWait(caller.id),
    leave(caller) {
      for (const [resource, { owner }] of parkers) if (owner === caller.id) recall(resource);
      manager.releaseAll(caller.id);
    },
  };
}
