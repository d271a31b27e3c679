import type { SplStatement } from '../../parser/ast/spl.ts';
import { STRING } from '../../types/sql-type.ts';
import { substringFunction } from '../builtins/index.ts';
import type { Context } from '../session/context.ts';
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
    const text = (whole(frame) ?? '') as string;
    const pieces = [
      padded(context, text, 1, first - 1),
      padded(context, (part(frame) ?? '') as string, 1, last - first + 1),
      padded(context, text, last + 1, Buffer.byteLength(text)),
    ];
    rowAssigner(frame, [target], [STRING])(frame, [pieces.join('')]);
  });
}

/** `text[first, last]`, with blanks where the text is too short. */
function padded(context: Context, text: string, first: number, last: number): string {
  if (last < first) return '';
  const piece = substringFunction(first, last)([{ type: STRING }], context)!.apply(text) as string;
  return piece + ' '.repeat(last - first + 1 - Buffer.byteLength(piece));
}
