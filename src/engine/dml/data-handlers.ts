import type { DataStatement } from '../../parser/ast/statements.ts';
import type { Handlers } from '../session/handlers.ts';
import { compileDelete, compileUpdate } from './change.ts';
import { compileCopyFrom } from './copy.ts';
import { compileInsert } from './insert.ts';
import { compileMerge } from './merge.ts';
import { compileCopyTo, compileExecute, compileExplain, compileSelect } from './select.ts';

export const DATA_HANDLERS: Handlers<DataStatement> = {
  select: compileSelect,
  insert: compileInsert,
  update: compileUpdate,
  delete: compileDelete,
  merge: compileMerge,
  copyFrom: compileCopyFrom,
  copyTo: compileCopyTo,
  execute: compileExecute,
  explain: compileExplain,
};
