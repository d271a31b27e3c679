import { command, definition, type SomeHandlers } from '../../session/handlers.ts';
import { alterTable } from '../alter-table.ts';
import { setConstraintTiming, setObjectMode } from '../modes.ts';
import { rename, renameColumn } from '../rename.ts';
import { createSynonym, dropRelation } from '../relations.ts';
import { alterSequence, createSequence } from '../sequences.ts';
import { compileCreateTable, truncate } from '../tables.ts';
import { createTrigger, dropTrigger } from '../triggers.ts';
import { createView } from '../views.ts';

export const RELATION_HANDLERS = {
  createTable: compileCreateTable,
  dropTable: command('DROP TABLE', dropRelation),
  alterTable: command('ALTER TABLE', alterTable),
  truncate: command('TRUNCATE TABLE', truncate),
  rename: command('RENAME', rename),
  renameColumn: command('RENAME', renameColumn),

  createView: definition('CREATE VIEW', createView),
  dropView: command('DROP VIEW', dropRelation),
  createSynonym: definition('CREATE SYNONYM', createSynonym),
  dropSynonym: command('DROP SYNONYM', dropRelation),

  createSequence: definition('CREATE SEQUENCE', createSequence),
  alterSequence: definition('ALTER SEQUENCE', alterSequence),
  dropSequence: command('DROP SEQUENCE', dropRelation),

  createTrigger: definition('CREATE TRIGGER', createTrigger),
  dropTrigger: definition('DROP TRIGGER', dropTrigger),

  setConstraintTiming: command('SET CONSTRAINTS', setConstraintTiming),
  setObjectMode: command('SET', setObjectMode),
} satisfies SomeHandlers;
