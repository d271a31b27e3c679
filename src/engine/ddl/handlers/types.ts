import { definition, type SomeHandlers } from '../../session/handlers.ts';
import { createCast, dropCast } from '../casts.ts';
import { createExtension, dropExtension } from '../extensions.ts';
import { createDistinctType, createOpaqueType, createRowType, dropType } from '../types.ts';

export const TYPE_HANDLERS = {
  createOpaqueType: definition('CREATE TYPE', createOpaqueType),
  createDistinctType: definition('CREATE TYPE', createDistinctType),
  createRowType: definition('CREATE TYPE', createRowType),
  dropType: definition('DROP TYPE', dropType),
  dropRowType: definition('DROP TYPE', dropType),

  createCast: definition('CREATE CAST', createCast),
  dropCast: definition('DROP CAST', dropCast),

  createExtension: definition('CREATE EXTENSION', createExtension),
  dropExtension: definition('DROP EXTENSION', dropExtension),
} satisfies SomeHandlers;
