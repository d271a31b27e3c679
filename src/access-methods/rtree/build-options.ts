/** The parameters of `USING rtree (...)`. They change how an index is built, never its answers. */
import type { Index } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';

export interface BuildOptions {
  bottomUp: boolean;
  /** How full a bottom-up build makes each node, up to 1. */
  fill: number;
  memoryBytes: number;
}

const DEFAULT_MEMORY_BYTES = 64 << 20;

export function buildOptions({ parameters }: Index): BuildOptions {
  const options = { bottomUp: true, fill: 1, memoryBytes: DEFAULT_MEMORY_BYTES };
  for (const parameter of parameters?.toLowerCase().split(',') ?? []) {
    const [name = '', value = ''] = parameter.split('=').map((text) => text.trim());
    switch (name) {
      case 'bottom_up_build':
        options.bottomUp = isYes(name, value);
        break;
      case 'fillfactor':
      case 'fill_factor':
        options.fill = wholeNumber(name, value, 1, 100) / 100;
        break;
      case 'sort_memory':
        options.memoryBytes = wholeNumber(name, value, 8, 2 ** 31 - 1) * 1024;
        break;
      // The class decides what leaves hold, and packing always sorts.
      case 'bounding_box_index':
      case 'no_sort':
        isYes(name, value);
        break;
      default:
        throw new SqlError(
          Errors.badMethodParameter,
          `An rtree has no parameter ${name}. It has bottom_up_build, bounding_box_index, ` +
            'fillfactor, no_sort and sort_memory.',
        );
    }
  }
  return options;
}

function isYes(name: string, value: string): boolean {
  if (value !== 'yes' && value !== 'no') throw badValue(name, value, "'yes' or 'no'");
  return value === 'yes';
}

function wholeNumber(name: string, value: string, least: number, most: number): number {
  const number = /^\d+$/.test(value) ? Number(value) : NaN;
  if (number >= least && number <= most) return number;
  throw badValue(name, value, `a whole number from ${least} to ${most}`);
}

function badValue(name: string, value: string, wanted: string): SqlError {
  const message = `The rtree parameter ${name} takes ${wanted}, not '${value}'.`;
  return new SqlError(Errors.badMethodParameter, message);
}
