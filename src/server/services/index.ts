import { LockManager, type LockRequest } from '../../storage/lock-manager.ts';
import type { Accounts } from '../accounts.ts';
import { accountService } from './accounts.ts';
import { lockService } from './locks.ts';
import { memoryService } from './memory.ts';
import type { Providers } from './provider.ts';
import { schedulerService, type SchedulerLink } from './scheduler.ts';
import { verifiedFilesService } from './verified-files.ts';

/** What the services need of their server. */
export interface ServiceHost {
  readonly accounts?: Accounts;
  readonly scheduler?: SchedulerLink;
  onLockWait?(request: LockRequest): void;
}

/** The services of one server. `engine/services.ts` declares them. */
export function createProviders(host: ServiceHost): Providers {
  return {
    accounts: accountService(host.accounts),
    scheduler: schedulerService(host.scheduler),
    memory: memoryService(),
    verifiedFiles: verifiedFilesService(),
    locks: lockService(new LockManager(host.onLockWait)),
  };
}
