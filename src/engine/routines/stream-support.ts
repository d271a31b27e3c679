import type { Routine } from '../../catalog/objects.ts';
import { STREAM } from '../../types/carriers.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { MI_ERROR } from '../../udr-api/constants.ts';
import { valueOfHandle } from '../../udr-api/internal/handle-values.ts';
import type { StreamSupport } from '../../udr-api/internal/streams.ts';
import type { Context } from '../session/context.ts';
import { onlyRow, routineFunction, routineRows } from './routine-instance.ts';
import { supportRoutine } from './support-routines.ts';

/** What one of the pair writes only the other can read, so a type needs both or neither. */
export function streamSupport(context: Context, type: SqlType): StreamSupport | undefined {
  if (type.kind !== 'opaque' && type.kind !== 'distinct') return undefined;
  const reader = supportRoutine(context, 'streamread', [STREAM, type]);
  const writer = supportRoutine(context, 'streamwrite', [STREAM, type]);
  if (!reader && !writer) return undefined;
  if (!writer) throw missing(`streamwrite(stream, ${type.name})`);
  if (!reader || reader.parameters[1]!.mode === 'in') {
    throw missing(`streamread(stream, OUT ${type.name})`);
  }
  return {
    read: (stream) => read(context, reader, valueOfHandle(stream)),
    write: (stream, value) =>
      codeOf(routineFunction(context, writer)(valueOfHandle(stream), value)),
  };
}

function read(context: Context, reader: Routine, stream: Value): ReturnType<StreamSupport['read']> {
  let value: Value = null;
  const outputs = [undefined, (output: Value): void => void (value = output)];
  const row = onlyRow(reader.name, routineRows(context, reader, [stream, null], outputs));
  return { result: codeOf(row?.[0]), value };
}

function codeOf(result: Value | undefined): number {
  return typeof result === 'number' ? result : MI_ERROR;
}

function missing(signature: string): SqlError {
  const message = `Streams need the function ${signature} beside its counterpart. Create it.`;
  return new SqlError(Errors.routineNotFound, message);
}
