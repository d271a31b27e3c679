/** ON EXCEPTION and RAISE EXCEPTION. */
import type { Expression } from '../../parser/ast/expressions.ts';
import type { ExceptionHandler } from '../../parser/ast/spl.ts';
import { Errors, isCatchable } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER, STRING } from '../../types/sql-type.ts';
import { compileBlock } from './compiler.ts';
import type { Emitter } from './emitter.ts';
import { leave, type Handler, type Span } from './program.ts';
import { rowAssigner } from './targets.ts';

/** The handler's own statements are guarded by the handlers before it, not by itself. */
export function compileHandler(emitter: Emitter, syntax: ExceptionHandler, block: Span): Handler {
  const { codes, resume } = syntax;
  const targets = emitter.targets(syntax.set.map((name) => [name]));
  const types = [INTEGER, INTEGER, STRING].slice(0, targets.length);
  const caught = emitter.newLocal<{ error: SqlError; failed: Span }>();

  const code = emitter.span((region) => {
    emitter.emit(() => region.end);
    emitter.emit((frame) => {
      const { sqlcode, isam, message } = frame.local(caught)!.error;
      frame.values[emitter.unit.sqlcode.slot] = sqlcode;
      rowAssigner(frame, targets, types)(frame, [sqlcode, isam ?? 0, message]);
    });
    compileBlock(emitter.with({ region }), syntax.body);
    emitter.emit((frame) => leave(frame, resume ? frame.local(caught)!.failed : block));
  });
  return {
    outer: emitter.site.handler,
    catches: ({ sqlcode, isam }) =>
      codes.length === 0 || codes.includes(sqlcode) || (isam !== undefined && codes.includes(isam)),
    enter(frame, error, failed) {
      frame.setLocal(caught, { error, failed });
      return code.start + 1;
    },
  };
}

export function compileRaise(emitter: Emitter, args: readonly Expression[]): void {
  const [code, isam, text] = args.map((arg, at) => emitter.value(arg, at < 2 ? INTEGER : STRING));
  emitter.emit((frame) => {
    const sqlcode = code!(frame) as number | null;
    if (!sqlcode) {
      const message = `RAISE EXCEPTION needs an error code, such as -746, not ${sqlcode ?? 'NULL'}.`;
      throw new SqlError(Errors.badArgument, message);
    }
    const options = { isam: (isam?.(frame) as number | null | undefined) || undefined };
    const message = (text?.(frame) as string | null | undefined)?.trimEnd();
    const condition = { sqlcode, sqlstate: sqlstateOf(sqlcode) };
    throw new SqlError(condition, message || `A routine raised error ${sqlcode}.`, options);
  });
}

/** An error that a handler raises again keeps its SQLSTATE, where the code tells which that was. */
function sqlstateOf(sqlcode: number): string {
  const known = Object.values(Errors).filter(
    (each) => each.sqlcode === sqlcode && isCatchable(each),
  );
  return (known.length === 1 ? known[0]! : Errors.userMessage).sqlstate;
}
