import {
  mi_fp_funcstate,
  mi_fp_request,
  mi_fp_setfuncstate,
  mi_fp_setisdone,
  SET_END,
  SET_INIT,
  type MI_FPARAM,
  type Ref,
} from 'scabbard-db/udr-api';

export const larger = (a: number | null, b: number): number => Math.max(a ?? b, b);

export const length_of = (text: string): number => text.length;

export const bad_result = (kind: string): unknown =>
  ({ text: 'seven', fraction: 1.5, huge: 2 ** 40, nothing: undefined })[kind];

export function halve(n: Ref<number>, rest: Ref<number>): void {
  rest.value = n.value % 2;
  n.value = Math.trunc(n.value / 2);
}

let openIterators = 0;

export const open_iterators = (): number => openIterators;

export function countdown(from: number, fp: MI_FPARAM): number | null {
  const request = mi_fp_request(fp);
  if (request === SET_INIT || request === SET_END) {
    openIterators += request === SET_INIT ? 1 : -1;
    mi_fp_setfuncstate(fp, from);
    return null;
  }
  const next = mi_fp_funcstate<number>(fp)!;
  mi_fp_setfuncstate(fp, next - 1);
  mi_fp_setisdone(fp, next === 0);
  return next;
}
