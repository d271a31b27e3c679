import { condition } from '../../types/conditions.ts';

export const SplErrors = {
  cursorNotFound: condition(-404, '34000'),
  noCurrentRow: condition(-266, '24000'),
  cursorNotUpdatable: condition(-290, '24000'),
  selectWithoutInto: condition(-659, '42601'),
  globalLoopVariable: condition(-660, '42601'),
  loopVariableAssigned: condition(-662, '42601'),
  serialVariable: condition(-670, '42601'),
  repeatedArgument: condition(-671, '42601'),
  illegalStatement: condition(-675, '2F003'),
  inconsistentGlobal: condition(-689, '42804'),
  zeroStep: condition(-697, '22023'),
  unnamedParameter: condition(-9704, '42P13'),
} as const;
