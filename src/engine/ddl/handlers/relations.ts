import { command, definition, unsupported, type SomeHandlers } from '../../session/handlers.ts';
import { compileCreateTable, dropRelation } from '../tables.ts';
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
  createSynonym: unsupported('CREATE SYNONYM'),
  dropSynonym: unsupported('DROP SYNONYM'),

  createSequence: unsupported('CREATE SEQUENCE'),
  alterSequence: unsupported('ALTER SEQUENCE'),
  dropSequence: unsupported('DROP SEQUENCE'),

  createTrigger: unsupported('CREATE TRIGGER'),
  dropTrigger: unsupported('DROP TRIGGER'),

  setConstraintTiming: unsupported('SET CONSTRAINTS'),
  setObjectMode: unsupported('Enabling and disabling objects'),
} satisfies SomeHandlers;
