/** Which module function is running. A thread serves one session, so there is one such stack. */
import type { FunctionParameters } from './descriptors.ts';
import { host } from './host.ts';

let current: FunctionParameters | undefined;

/** Returns the call that it replaces, which the caller must put back. */
export function setCurrentCall(
  call: FunctionParameters | undefined,
): FunctionParameters | undefined {
  const outer = current;
  current = call;
  return outer;
}

export function currentCall(): FunctionParameters | undefined {
  return current;
}

/** Informix fails such a call only if it does run in parallel, which nothing does here. */
export function warnIfParallelizable(activity: string): void {
  if (!current?.parallelizable) return;
  const message = `${current.name} is PARALLELIZABLE but ${activity}, which Informix refuses in a parallel query. Drop the modifier.`;
  host().warn('01000', message);
}
