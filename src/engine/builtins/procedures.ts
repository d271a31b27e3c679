/** Built-in procedures. They are bound as functions are, and their result is not shown. */
import { notSupported } from '../../types/sql-error.ts';
import { BOOLEAN, NULL_TYPE } from '../../types/sql-type.ts';
import { fixed, type BuiltinTable } from './signatures.ts';

function allowNewline(isAllowed: boolean): null {
  if (!isAllowed) throw notSupported("Refusing newlines in strings, with ifx_allow_newline('f'),");
  return null;
}

export const PROCEDURES: BuiltinTable = {
  ifx_allow_newline: fixed([BOOLEAN], NULL_TYPE, allowNewline),
};
