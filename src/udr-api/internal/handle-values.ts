/** In the engine a handle is an opaque value, which stands for it by its identity alone. */
import { SELFUNCARGS, STREAM } from '../../types/carriers.ts';
import type { OpaqueType } from '../../types/sql-type.ts';
import type { Handle } from '../handles.ts';

const HANDLE_NAMES = new Map([
  [STREAM.id, 'MI_STREAM'],
  [SELFUNCARGS.id, 'MI_FUNCARG'],
]);

const handles = new WeakMap<Uint8Array, Handle<string>>();

/** `undefined` for a type whose values are bytes. */
export function handleNameOf({ id }: OpaqueType): string | undefined {
  return HANDLE_NAMES.get(id);
}

export function valueOfHandle(handle: Handle<string>): Uint8Array {
  const value = new Uint8Array(STREAM.length);
  handles.set(value, handle);
  return value;
}

export function handleOfValue(value: Uint8Array): Handle<string> {
  const handle = handles.get(value);
  if (!handle) throw new TypeError('A handle does not outlast being stored');
  return handle;
}
