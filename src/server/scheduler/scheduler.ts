/**
 * Runs the tasks of sysadmin:ph_task. It keeps no state of its own: each pass reads the table,
 * starts what is due, and sets a timer for what is next. A run is recorded when it has ended, so
 * one that a stop or a crash cuts short is run again.
 */
import type { Logger } from 'pino';
import { SYSADMIN } from '../../catalog/sysadmin.ts';
import type { Clock } from '../../engine/session/clock.ts';
import { DEFAULT_USER } from '../defaults.ts';
import type { LocalSession } from './local-session.ts';
import { runTask } from './run-task.ts';
import { readTasks, recordRun, reschedule, type Task } from './task-table.ts';
import { firstAllowed, nextRun, wallTime } from './timetable.ts';

const MAX_RUNNING = 4;
/** Timers do not follow a change of the wall clock, so none is trusted for longer than this. */
const LONGEST_SLEEP_MS = 60_000;
const RETRY_SECONDS = 10;

/**
 * `timed` runs tasks in the background as they fall due. `stepped` has no timer: it runs those that
 * are due, one by one, when a transaction has changed the tasks, and that transaction's session
 * waits for them. A script then gives the same output every time.
 */
export type Pace = 'timed' | 'stepped';

export interface SchedulerHost {
  readonly pace: Pace;
  readonly clock: Clock;
  readonly log: Logger;
  /** False until someone first uses sysadmin. */
  mayHaveTasks(): boolean;
  connect(user: string, database: string): Promise<LocalSession>;
}

export class Scheduler {
  private readonly running = new Map<number, Promise<void>>();
  /** Startup tasks run once for each start of the server. */
  private readonly startupTasks = new Set<number>();
  /** Each is logged once, as every pass would repeat it. */
  private readonly warnings = new Set<string>();
  private passes = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(private readonly host: SchedulerHost) {}

  /** Runs the startup tasks, and those that fell due while the server was down. */
  start(): Promise<void> {
    return this.enqueue(() => this.pass(true));
  }

  /** At the stepped pace, this resolves when the due tasks have ended. It never rejects. */
  runDue(): Promise<void> {
    return this.enqueue(() => this.pass(false));
  }

  /** Starts nothing more. Resolves once the running tasks have ended, or lost their sessions. */
  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    await this.passes;
    await Promise.all(this.running.values());
  }

  private get now(): number {
    return Math.floor(wallTime(this.host.clock.now()));
  }

  /** Passes and records take turns, so that no pass reads a task as due whose run has just ended. */
  private enqueue(step: () => Promise<void>): Promise<void> {
    this.passes = this.passes
      .then(() => (this.isStopped ? undefined : step()))
      .catch((err: unknown) => {
        if (this.isStopped) return;
        this.host.log.error({ err }, 'the scheduler could not use its tables');
        this.wakeAt(this.now + RETRY_SECONDS);
      });
    return this.passes;
  }

  private async pass(isStart: boolean): Promise<void> {
    if (!this.host.mayHaveTasks()) return;
    let wake = Infinity;
    for (const task of await this.inSysadmin(readTasks)) {
      if (isStart && task.runsAtStartup) this.startupTasks.add(task.id);
      if (this.isStopped || this.running.has(task.id)) continue;
      const due = await this.dueTime(task);
      if (due > this.now) wake = Math.min(wake, due);
      else if (this.host.pace === 'stepped') await (await this.run(task))();
      else if (this.running.size < MAX_RUNNING) this.running.set(task.id, this.runAside(task));
    }
    this.wakeAt(wake);
  }

  /** Puts off a task that has fallen due outside its hours or days. */
  private async dueTime(task: Task): Promise<number> {
    if (task.runsAtStartup) return this.startupTasks.has(task.id) ? -Infinity : Infinity;
    const { now } = this;
    if (task.next === null || task.next > now) return task.next ?? Infinity;
    // A timer fires a moment late, which must not cost a task its run at the stop time.
    const asked = Math.max(task.next, now - 1);
    if (firstAllowed(task.timetable, asked) === asked) return now;
    const allowed = firstAllowed(task.timetable, now);
    if (allowed !== null && allowed > now) {
      await this.inSysadmin((session) => reschedule(session, task, allowed));
    }
    return allowed ?? Infinity;
  }

  private async runAside(task: Task): Promise<void> {
    const record = await this.run(task);
    await this.enqueue(async () => {
      this.running.delete(task.id);
      await record();
      await this.pass(false);
    });
  }

  /** Returns the step that records the run. */
  private async run(task: Task): Promise<() => Promise<void>> {
    const log = this.host.log.child({ task: task.name, database: task.database });
    this.startupTasks.delete(task.id);
    log.info('task started');
    const run = await runTask(() => this.connect(task.owner, task.database), task, this.now);
    if (run.failure === undefined) log.info({ seconds: run.seconds }, 'task completed');
    else log.warn({ sqlcode: run.code, reason: run.failure }, 'task failed');
    const next = task.runsAtStartup ? null : nextRun(task.timetable, task.next!, this.now);
    return () => this.inSysadmin((session) => recordRun(session, task, run, next));
  }

  private wakeAt(time: number): void {
    clearTimeout(this.timer);
    if (this.host.pace === 'stepped' || this.isStopped || time === Infinity) return;
    const delay = (time - wallTime(this.host.clock.now())) * 1000;
    const wake = (): void => (this.now >= time ? void this.runDue() : this.wakeAt(time));
    this.timer = setTimeout(wake, Math.min(Math.max(delay, 1), LONGEST_SLEEP_MS)).unref();
  }

  private async connect(user: string, database: string): Promise<LocalSession> {
    const session = await this.host.connect(user, database);
    // In the background nobody is kept waiting, so a task outlasts any writer that is before it.
    if (this.host.pace === 'timed') await session.script('SET LOCK MODE TO WAIT');
    return session;
  }

  private async inSysadmin<Result>(
    use: (session: LocalSession) => Promise<Result>,
  ): Promise<Result> {
    const session = await this.connect(DEFAULT_USER, SYSADMIN);
    session.onWarning((message) => {
      if (!this.warnings.has(message)) this.host.log.warn(message);
      this.warnings.add(message);
    });
    try {
      return await use(session);
    } finally {
      await session.close();
    }
  }
}
