/** Says where in its script a statement has failed. */
import { positionAt, syntaxErrorAt, type Position } from '../../parser/position.ts';
import type { Failure } from '../client/result.ts';
import { excerpt } from '../output/excerpt.ts';
import { formatFailure } from '../output/messages.ts';
import type { Script } from './read-script.ts';
import type { Statement } from './statements.ts';

export function place(script: Script, offset: number): string {
  if (script.name === undefined) return '';
  const { line, column } = positionIn(script, offset);
  return `${script.name}:${line}:${column}: `;
}

/** If the server has said where the fault is, that line follows, with a caret. */
export function failureInScript(script: Script, statement: Statement, failure: Failure): string {
  const within = offsetOf(statement.text, failure.position);
  const offset = statement.offset + within;
  const position = positionIn(script, offset);
  const message = failure.message.replace(
    syntaxErrorAt(positionAt(statement.text, within)),
    syntaxErrorAt(position),
  );
  const report = `${place(script, offset)}error: ${formatFailure({ ...failure, message })}`;
  if (failure.position === undefined) return report;
  return `${report}\n${excerpt(script.text, offset, position.line)}`;
}

function positionIn({ text, linesBefore = 0 }: Script, offset: number): Position {
  const { line, column } = positionAt(text, offset);
  return { line: linesBefore + line, column };
}

/** The server counts characters from 1, and a string counts UTF-16 units from 0. */
export function offsetOf(text: string, position = 1): number {
  return [...text].slice(0, position - 1).join('').length;
}
