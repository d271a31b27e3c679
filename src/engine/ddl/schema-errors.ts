import { condition } from '../../types/conditions.ts';

export const SchemaErrors = {
  badSequenceOption: condition(-8307, '22023'),
  misplacedSequence: condition(-8319, '42P17'),
  synonymNotFound: condition(-218, '42P01'),
  temporaryTableExists: condition(-958, '42P07'),
  sameConstraintExists: condition(-577, '42710'),
  temporaryForeignKey: condition(-548, '42P16'),
  lastColumn: condition(-242, '42P16'),
  typedTable: condition(-9983, '42809'),
  objectStillNeeded: condition(-892, '2BP01'),
  needsDisabledObject: condition(-893, '55000'),
} as const;
