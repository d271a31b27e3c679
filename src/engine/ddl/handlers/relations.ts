import { command, definition, unsupported, type SomeHandlers } from '../../session/handlers.ts';
import { createSynonym, dropRelation } from '../relations.ts';
import { alterSequence, createSequence } from '../sequences.ts';
import { compileCreateTable } from '../tables.ts';
import { createView } from '../views.ts';

export const RELATION_HANDLERS = {
  createTable: compileCreateTable,
  dropTable: command('DROP TABLE', dropRelation),
  alterTable: unsupported('ALTER TABLE'),
  truncate: unsupported('TRUNCATE'),
  rename: unsupported('RENAME'),
  renameColumn: unsupported('RENAME COLUMN'),

  createView: definition('CREATE VIEW', createView),
  dropView: command('DROP VIEW', dropRelation),
  createSynonym: definition('CREATE SYNONYM', createSynonym),
  dropSynonym: command('DROP SYNONYM', dropRelation),

  createSequence: definition('CREATE SEQUENCE', createSequence),
  alterSequence: definition('ALTER SEQUENCE', alterSequence),
  dropSequence: command('DROP SEQUENCE', dropRelation),

  createTrigger: unsupported('CREATE TRIGGER'),
  dropTrigger: unsupported('DROP TRIGGER'),

  setConstraintTiming: unsupported('SET CONSTRAINTS'),
  setObjectMode: unsupported('Enabling and disabling objects'),
} satisfies SomeHandlers;
