import type { SystemTable } from '../objects.ts';
import { METHOD_TABLES } from './access-methods.ts';
import { ACTIVITY_TABLES } from './activity.ts';
import { SYSFRAGMENTS } from './fragments.ts';
import { INDEX_TABLES } from './indexes.ts';
import { PRIVILEGE_TABLES } from './privileges.ts';
import { ROUTINE_TABLES } from './routines.ts';
import { RELATION_TABLES } from './tables.ts';
import { TRIGGER_TABLES } from './triggers.ts';
import { TYPE_TABLES } from './types.ts';

export const SYSTEM_TABLES: readonly SystemTable[] = [
  ...METHOD_TABLES,
  ...INDEX_TABLES,
  ...PRIVILEGE_TABLES,
  ...ROUTINE_TABLES,
  ...RELATION_TABLES,
  ...TRIGGER_TABLES,
  ...TYPE_TABLES,
  SYSFRAGMENTS,
  ...ACTIVITY_TABLES,
];
