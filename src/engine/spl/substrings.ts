import type { SplStatement } from '../../parser/ast/spl.ts';
import { STRING } from '../../types/sql-type.ts';
import { substringFunction, withSubstring } from '../builtins/index.ts';
import type { Emitter } from './emitter.ts';
import { rowAssigner } from './targets.ts';

/** `LET text[first, last] = value`, which counts bytes from 1. NULL counts as blanks. */
export function compileLetSubstring(
  emitter: Emitter,
  { target: path, first, last, value }: SplStatement & { readonly kind: 'letSubstring' },
): void {
  const { context } = emitter.unit;
  const target = emitter.target(path);
  const whole = emitter.value({ kind: 'name', path, offset: 0 }, STRING);
  const part = emitter.value(value, STRING);
  emitter.emit((frame) => {
    // This refuses a range that the variable does not have.
    substringFunction(first, last)([{ type: target.variable.type(frame) }], context);
    const text = withSubstring(
      whole(frame) as string | null,
      first,
      last,
      part(frame) as string | null,
    );
    rowAssigner(frame, [target], [STRING])(frame, [text]);
  });
}
