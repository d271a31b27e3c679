/** Which module function is running. A thread serves one session, so there is one such stack. */
import { SET_RETONE } from '../constants.ts';
import type { FunctionParameters, TypedSlot } from './descriptors.ts';
import { host } from './host.ts';

export function newParameters(routine: {
  readonly id: number;
  readonly name: string;
  readonly parameters: readonly TypedSlot[];
  readonly results: readonly TypedSlot[];
  readonly modifiers?: { readonly parallelizable?: boolean };
}): FunctionParameters {
  return {
    handle: 'MI_FPARAM',
    name: routine.name,
    routineId: routine.id,
    parallelizable: routine.modifiers?.parallelizable ?? false,
    isUsers: false,
    parameters: routine.parameters,
    results: routine.results,
    args: [],
    nullFlags: undefined,
    callbacks: undefined,
    row: null,
    columnId: undefined,
    returnsNull: false,
    state: null,
    request: SET_RETONE,
    done: false,
  };
}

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
