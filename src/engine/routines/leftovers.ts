/**
 * A timer or socket that a module leaves behind could bring down the next session on its thread.
 * Node.js cannot list those that are unreferenced, so each is noticed as it is made.
 */
import { createHook } from 'node:async_hooks';

/** Stands before the name of a module's file in a stack trace. */
export const MODULE_FRAME = 'compiled:';

/** These are over by the next turn of the event loop, and the server makes many of them. */
const SHORT_LIVED = new Set(['Immediate', 'TickObject', 'Microtask', 'RANDOMBYTESREQUEST', 'ZLIB']);

/** Enough to find the module beneath a library that it has called. */
const STACK_FRAMES = 50;

let hasStartedWork = false;

const hook = createHook({
  init(_id, type) {
    if (!hasStartedWork && !SHORT_LIVED.has(type)) hasStartedWork = isModuleRunning();
  },
});

/** Must come before any code of a user's module runs. Until then a thread pays nothing. */
export function watchModules(): void {
  hook.enable();
}

/** Whether a module has ever started asynchronous work on this thread. */
export function modulesHaveStartedWork(): boolean {
  return hasStartedWork;
}

function isModuleRunning(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = STACK_FRAMES;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return String(stack).includes(MODULE_FRAME);
}
