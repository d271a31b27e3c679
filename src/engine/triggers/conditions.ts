import { condition } from '../../types/conditions.ts';

export const TriggerErrors = {
  referencingWithoutRows: condition(-730, '42P17'),
  misplacedColumn: condition(-731, '42P17'),
  misplacedRowName: condition(-732, '42P17'),
  illegalStatement: condition(-744, '2F003'),
  touchesItsCause: condition(-747, '27000'),
  tooDeep: condition(-748, '54001'),
} as const;
