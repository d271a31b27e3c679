import * as mi from 'scabbard-db/udr-api';

const OUTCOMES = ['ok', 'exists', 'no such name', 'busy', 'deadlock'];
const outcome = (code: number): string => OUTCOMES[code] ?? 'error';
const durationOf = (name: string): number =>
  (mi as Record<string, unknown>)[`PER_${name}`] as number;

/** Counts in a block, which it makes if it is not there. */
export function bump(duration: string): number {
  const block = mi.ref<Uint8Array>();
  if (mi.mi_named_get('n', durationOf(duration), block) === mi.MI_NO_SUCH_NAME) {
    mi.mi_named_zalloc(1, 'n', durationOf(duration), block);
  }
  return ++block.value[0]!;
}

export const make = (name: string) => outcome(mi.mi_named_alloc(8, name, mi.PER_SYSTEM, mi.ref()));
export const take = (name: string) => outcome(mi.mi_lock_memory(name, mi.PER_SYSTEM));
export const attempt = (name: string) => outcome(mi.mi_try_lock_memory(name, mi.PER_SYSTEM));
export const give = (name: string) => outcome(mi.mi_unlock_memory(name, mi.PER_SYSTEM));
export const forget = (name: string) => mi.mi_named_free(name, mi.PER_SYSTEM);

export const switches = () =>
  [mi.PER_COMMAND, 3, mi.PER_SESSION].map(mi.mi_switch_mem_duration).join();
