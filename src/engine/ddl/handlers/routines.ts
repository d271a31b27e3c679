import { definition, type SomeHandlers } from '../../session/handlers.ts';
import { createAggregate, dropAggregate } from '../aggregates.ts';
import { alterRoutine } from '../alter-routine.ts';
import { createRoutine, dropRoutine } from '../routines.ts';

export const ROUTINE_HANDLERS = {
  createRoutine: definition('CREATE ROUTINE', createRoutine),
  alterRoutine: definition('ALTER ROUTINE', alterRoutine),
  dropRoutine: definition('DROP ROUTINE', dropRoutine),
  createAggregate: definition('CREATE AGGREGATE', createAggregate),
  dropAggregate: definition('DROP AGGREGATE', dropAggregate),
} satisfies SomeHandlers;
