import type { FileStatement } from '../../parser/ast/files.ts';
import { loadStorage } from '../export/extension-state.ts';
import { compileUnloadDatabase } from '../export/unload-database.ts';
import { definition, type Handlers } from '../session/handlers.ts';
import { createExternalTable } from './external-tables.ts';
import { compileLoad } from './load.ts';
import { compileUnload } from './unload.ts';

export const FILE_HANDLERS: Handlers<FileStatement> = {
  load: compileLoad,
  unload: compileUnload,
  unloadDatabase: compileUnloadDatabase,
  loadStorage: definition('LOAD', loadStorage),
  createExternalTable: definition('CREATE TABLE', createExternalTable),
};
