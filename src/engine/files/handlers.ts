import type { FileStatement } from '../../parser/ast/files.ts';
import { definition, type Handlers } from '../session/handlers.ts';
import { createExternalTable } from './external-tables.ts';
import { compileLoad } from './load.ts';
import { compileUnload } from './unload.ts';

export const FILE_HANDLERS: Handlers<FileStatement> = {
  load: compileLoad,
  unload: compileUnload,
  createExternalTable: definition('CREATE TABLE', createExternalTable),
};
