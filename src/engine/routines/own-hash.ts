import type { Routine } from '../../catalog/objects.ts';
import { asBuffer } from '../../types/bytes.ts';
import { isInteger, type OpaqueType } from '../../types/sql-type.ts';
import type { OpaqueSupport } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';
import type { Context } from '../session/context.ts';
import { routineFunction } from './routine-instance.ts';
import { supportRoutine } from './support-routines.ts';

type Buckets = Map<Value, Uint8Array[]>;

export function keyOfBytes(value: Uint8Array): string {
  return asBuffer(value).toString('latin1');
}

export function hashRoutine(context: Context, type: OpaqueType): Routine | undefined {
  const routine = supportRoutine(context, 'hash', [type]);
  return routine && isInteger(routine.results[0]!.type) ? routine : undefined;
}

/**
 * Keys by a type's function `hash`, if it has one. Unequal values may share a hash but not a key, so
 * a value's key is the bytes of the first value equal to it that the client's statement met.
 */
export function ownHashKey(
  context: Context,
  type: OpaqueType,
  compare: OpaqueSupport['compare'],
): OpaqueSupport['hashKey'] {
  const routine = hashRoutine(context, type);
  if (!routine) return undefined;
  const hash = routineFunction(context, routine);
  const equalRoutine = supportRoutine(context, 'equal', [type, type]);
  const equal = equalRoutine && routineFunction(context, equalRoutine);
  // Shared by all definitions of the type, whose keys must agree.
  const met = context.derived(`hash ${type.id}`, () => new WeakMap<object, Buckets>());

  return (value) => {
    const buckets = met.get(context.request) ?? (new Map() as Buckets);
    met.set(context.request, buckets);
    const code = hash(value);
    const bucket = buckets.get(code) ?? [];
    buckets.set(code, bucket);
    const first = bucket.find((other) =>
      equal ? equal(other, value) : compare(other, value) === 0,
    );
    if (!first) bucket.push(value);
    return keyOfBytes(first ?? value);
  };
}
