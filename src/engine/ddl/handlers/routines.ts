import { definition, unsupported, type SomeHandlers } from '../../session/handlers.ts';
import { createRoutine, dropRoutine } from '../routines.ts';

export const ROUTINE_HANDLERS = {
  createRoutine: definition('CREATE ROUTINE', createRoutine),
  dropRoutine: definition('DROP ROUTINE', dropRoutine),
  createAggregate: unsupported('CREATE AGGREGATE'),
  dropAggregate: unsupported('DROP AGGREGATE'),
} satisfies SomeHandlers;
