/** Says where in its script a statement has failed. */
import { messageInScript, positionAt } from '../../parser/script.ts';
import type { Failure } from '../client/result.ts';
import { formatFailure } from '../output/messages.ts';
import type { Script } from './read-script.ts';
import type { Statement } from './statements.ts';

export function place({ name, text }: Script, offset: number): string {
  if (name === undefined) return '';
  const { line, column } = positionAt(text, offset);
  return `${name}:${line}:${column}: `;
}

export function failureInScript(
  script: Script,
  { text, offset }: Statement,
  failure: Failure,
): string {
  const within = offsetOf(text, failure.position);
  const message = messageInScript(failure.message, script.text, offset, within);
  return `${place(script, offset + within)}error: ${formatFailure({ ...failure, message })}`;
}

/** The server counts characters from 1, and a string counts UTF-16 units from 0. */
function offsetOf(text: string, position = 1): number {
  return [...text].slice(0, position - 1).join('').length;
}
