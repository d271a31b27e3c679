import { condition } from '../../types/conditions.ts';

export const AggregateErrors = {
  nameTaken: condition(-9400, '42723'),
  builtinName: condition(-9401, '42723'),
  badModifier: condition(-9402, '42P13'),
  missingModifier: condition(-9403, '42P13'),
  notFound: condition(-9404, '42883'),
  supportNotFound: condition(-9406, '42883'),
  badSetup: condition(-9407, '42803'),
  noArgument: condition(-9408, '42883'),
  tooManyArguments: condition(-9409, '42883'),
  setupWithoutInit: condition(-9410, '42883'),
  mustHandleNulls: condition(-9411, '42P13'),
  builtinOverloaded: condition(-9710, '42723'),
} as const;
