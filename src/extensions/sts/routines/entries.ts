/** Makes a routine's entry point from a function of its SQL arguments. */
import {
  mi_fp_funcstate,
  mi_fp_request,
  mi_fp_setfuncstate,
  mi_fp_setisdone,
  SET_INIT,
  SET_RETONE,
  type MI_FPARAM,
} from '../../../udr-api/index.ts';
import { traceEntry, type TraceClass } from './trace.ts';

export type Entry = (...args: unknown[]) => unknown;

/** `run` gets the MI_FPARAM after the arguments, if it asks for it. */
export function entry(traceClass: TraceClass, run: (...args: never[]) => unknown): Entry {
  return (...args) => {
    traceEntry(traceClass, args.at(-1) as MI_FPARAM);
    return run(...(args as never[])) ?? null;
  };
}

/** The rows are all found first, so that no cursor stays open between the calls. */
export function iterator(find: (...args: never[]) => Iterable<unknown> | null): Entry {
  return (...args) => {
    const fp = args.at(-1) as MI_FPARAM;
    const request = mi_fp_request(fp);
    if (request === SET_INIT) {
      traceEntry('STSQuery', fp);
      mi_fp_setfuncstate(fp, [...(find(...(args as never[])) ?? [])].values());
    } else if (request === SET_RETONE) {
      const step = mi_fp_funcstate<Iterator<unknown>>(fp)!.next();
      if (!step.done) return step.value;
      mi_fp_setisdone(fp, true);
    }
    return null;
  };
}
