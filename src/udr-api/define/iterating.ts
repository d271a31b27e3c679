import { SET_END, SET_INIT } from '../constants.ts';
import { mi_fp_funcstate, mi_fp_request, mi_fp_setfuncstate, mi_fp_setisdone } from '../fparam.ts';
import type { MI_DATUM, MI_FPARAM, SqlInput } from '../handles.ts';
import { describeValue } from '../internal/descriptors.ts';

/** Makes an ITERATOR routine of a function that gives something iterable, or `null` for no rows. */
export function iterating(
  start: (data: readonly MI_DATUM[]) => unknown,
  toDatum: (value: unknown) => SqlInput,
): (...args: unknown[]) => SqlInput {
  return (...args) => {
    const fp = args.at(-1) as MI_FPARAM;
    const request = mi_fp_request(fp);
    if (request === SET_INIT) {
      mi_fp_setfuncstate(fp, iteratorOf(start(args as MI_DATUM[])));
      return null;
    }
    const iterator = mi_fp_funcstate<Iterator<unknown>>(fp)!;
    if (request === SET_END) {
      iterator.return?.();
      return null;
    }
    const step = iterator.next();
    mi_fp_setisdone(fp, step.done ?? false);
    return step.done ? null : toDatum(step.value);
  };
}

function iteratorOf(values: unknown): Iterator<unknown> {
  if (values === null) return [].values();
  if (typeof values === 'object' && Symbol.iterator in values) {
    return (values as Iterable<unknown>)[Symbol.iterator]();
  }
  throw new TypeError(`It returned ${describeValue(values)}, which cannot be iterated over`);
}
