import * as api from 'scabbard-db/udr-api';
import type { MI_DATUM, MI_FPARAM, MI_FUNC_DESC, Ref } from 'scabbard-db/udr-api';
import { forgiving, nameOf, show } from './traces.ts';

const CASTS = ['NO', 'NOP', 'SYSTEM', 'EXPLICIT', 'IMPLICIT', 'ERROR'].map(
  (kind) => `${kind}_CAST`,
);
const connect = (): api.MI_CONNECTION => api.mi_open(null, null, null);

export function called(signature: string, args: string): string {
  const log: string[] = [];
  const connection = forgiving(log);
  const routine = api.mi_routine_get(connection, 0, signature);
  if (!routine) return [...log, 'not found'].join(' ');
  const error = api.ref<number>();
  const result = api.mi_routine_exec(connection, routine, error, ...(JSON.parse(args) as []));
  api.mi_routine_end(connection, routine);
  return [...log, show(result), nameOf(error.value, ['OK', 'ERROR'])].join(' ');
}

export function cast(from: string, to: string, value: string): string {
  const connection = connect();
  const [source, target] = [from, to].map((name) => api.mi_typestring_to_id(connection, name)!);
  const status = api.ref<number>();
  const found = api.mi_cast_get(connection, source!, target!, status);
  const result =
    found && api.mi_routine_exec(connection, found, null, JSON.parse(value) as MI_DATUM);
  return `${nameOf(status.value, CASTS)} ${show(result)}`;
}

export function counter(step: number | null, fp: MI_FPARAM): number {
  const total = (api.mi_fp_funcstate<number>(fp) ?? 0) + (step ?? 100);
  api.mi_fp_setfuncstate(fp, total);
  return total;
}

/** The descriptor's own state, then that of a copy, then its own again, with a NULL by flag. */
export function counted(): string {
  const connection = connect();
  const integer = api.mi_typestring_to_id(connection, 'integer')!;
  const found = api.mi_routine_get_by_typeid(connection, api.MI_FUNC, 'counter', null, 1, [
    integer,
  ])!;
  const routine = api.mi_func_desc_by_typeid(connection, api.mi_routine_id_get(connection, found))!;
  const call = (...args: [number, MI_FPARAM?]): MI_DATUM =>
    api.mi_routine_exec(connection, routine, null, ...(args as [number]));
  const own = api.mi_fparam_get(connection, routine);
  const totals = [call(1), call(1)];
  const copy = api.mi_fparam_copy(own);
  totals.push(call(10, copy), call(10, copy), call(1), call(5, api.mi_fparam_allocate(1)));
  api.mi_fp_setargisnull(own, 0, api.MI_TRUE);
  totals.push(call(1), call(1));
  const traits = [api.mi_func_handlesnulls(routine), api.mi_func_isvariant(routine)];
  return `${totals.map(show).join()} traits=${traits.join()} freed=${[own, copy].map(api.mi_fparam_free).join()}`;
}

export function halved(whole: number, rest: Ref<number>, fp: MI_FPARAM): number {
  rest.value = whole % 2;
  api.mi_fp_setargisnull(fp, 1, rest.value === 0);
  return whole >> 1;
}

export function with_output(whole: number): string {
  const connection = connect();
  const rest = api.ref();
  const routine = api.mi_routine_get(connection, 0, 'halved(int, int)')!;
  return `${show(api.mi_routine_exec(connection, routine, null, whole, rest))} rest ${show(rest.value)}`;
}

let kept: MI_FUNC_DESC | undefined;

export function call_kept(): MI_DATUM {
  kept ??= api.mi_routine_get(connect(), 0, 'version()')!;
  return api.mi_routine_exec(connect(), kept, null);
}

export function about(_text: string, _time: MI_DATUM, _row: MI_DATUM, fp: MI_FPARAM): never {
  const typeOf = (id: api.MI_TYPEID): string =>
    api.mi_type_typename(api.mi_type_typedesc(null, id));
  const args = Array.from({ length: api.mi_fp_nargs(fp) }, (_, at) =>
    [typeOf(api.mi_fp_argtype(fp, at)), api.mi_fp_arglen(fp, at)].join(':'),
  );
  const before = [api.mi_fp_retprec(fp, 0), api.mi_fp_retscale(fp, 0)];
  api.mi_fp_setretscale(fp, 0, 1);
  const result = `${typeOf(api.mi_fp_rettype(fp, 0))}(${before.join()}), then ${api.mi_fp_retscale(fp, 0)}`;
  throw api.sqlError(
    `${args.join(' ')} -> ${result}; current=${api.mi_fparam_get_current() === fp}`,
  );
}
