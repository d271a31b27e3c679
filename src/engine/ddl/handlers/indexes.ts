import { compileCheckDatabase } from '../../check/check-database.ts';
import { command, definition, type SomeHandlers } from '../../session/handlers.ts';
import { alterAccessMethod, createAccessMethod, dropAccessMethod } from '../access-methods.ts';
import { compileCheck } from '../check.ts';
import { createIndex, dropIndex } from '../indexes.ts';
import { createOpclass, dropOpclass } from '../opclasses.ts';
import { updateStatistics } from '../statistics.ts';

export const INDEX_HANDLERS = {
  createIndex: command('CREATE INDEX', createIndex),
  dropIndex: command('DROP INDEX', dropIndex),
  updateStatistics: command('UPDATE STATISTICS', updateStatistics),
  check: compileCheck,
  checkDatabase: compileCheckDatabase,

  createAccessMethod: definition('CREATE ACCESS_METHOD', createAccessMethod),
  alterAccessMethod: definition('ALTER ACCESS_METHOD', alterAccessMethod),
  dropAccessMethod: definition('DROP ACCESS_METHOD', dropAccessMethod),
  createOpclass: definition('CREATE OPCLASS', createOpclass),
  dropOpclass: definition('DROP OPCLASS', dropOpclass),
} satisfies SomeHandlers;
