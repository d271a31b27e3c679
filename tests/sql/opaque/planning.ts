/** Conditions that count their calls, and the functions that tell the planner about them. */
import * as mi from 'scabbard-db/udr-api';

let calls: Record<string, number> = {};
const asked = new Set<string>();

function counted(fp: mi.MI_FPARAM, answer: boolean): boolean {
  const name = mi.mi_fp_funcname(fp);
  calls[name] = (calls[name] ?? 0) + 1;
  return answer;
}

export const below = (n: number, limit: number, fp: mi.MI_FPARAM) => counted(fp, n < limit);
export const from = (n: number, limit: number, fp: mi.MI_FPARAM) => counted(fp, n >= limit);

export function tally(): string {
  const text = JSON.stringify(calls);
  calls = {};
  return text;
}

/** Costs, or keeps in hundredths, as much as the constant says. */
export function cost_of(column: mi.MI_FUNCARG, limit: mi.MI_FUNCARG): number | null {
  const kinds = [column, limit].map(mi.mi_funcarg_get_argtype);
  asked.add(`kinds ${kinds}, column ${mi.mi_funcarg_get_colno(column)}`);
  return mi.mi_funcarg_get_constant(limit) as number | null;
}

export const share_of = (_: mi.MI_FUNCARG, limit: mi.MI_FUNCARG) =>
  Number(mi.mi_funcarg_get_constant(limit)) / 100;

export const questions = () => [...asked].join('; ');
