/** Functions that take values of many types. */
import { commonType, comparisonType } from '../../types/common-type.ts';
import { definitionOf } from '../../types/definitions.ts';
import {
  INTEGER,
  isCollection,
  isString,
  NULL_TYPE,
  STRING,
  type SqlType,
} from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Argument, Builtin } from './builtin.ts';
import { byFirstType, type BuiltinTable } from './signatures.ts';

/** The type in which all the arguments can be both compared and returned. */
function sharedType(args: readonly Argument[]): SqlType | undefined {
  let shared: SqlType | undefined = NULL_TYPE;
  for (const { type } of args) {
    // Beside a number, text must be compared as a number, where CASE would make text of both.
    const meet: typeof commonType =
      isString(shared) === isString(type) ? commonType : comparisonType;
    shared = meet(shared, type);
    if (shared === undefined) return undefined;
  }
  return shared.kind === 'null' ? STRING : shared;
}

function extreme(direction: 1 | -1): Builtin {
  return (args, env) => {
    const type = sharedType(args);
    if (type === undefined || args.length === 0) return undefined;
    const { compare } = definitionOf(type, env);
    return {
      parameters: args.map(() => type),
      result: type,
      apply: (...values) =>
        values.reduce((best, value) => (direction * compare(value, best) > 0 ? value : best)),
    };
  };
}

const cardinality = byFirstType((type) => {
  if (!isCollection(type) && type.kind !== 'null') return undefined;
  return {
    parameters: [isCollection(type) ? type : { kind: 'list', element: STRING }],
    result: INTEGER,
    apply: (elements: readonly Value[]) => elements.length,
  };
});

export const GENERAL_FUNCTIONS: BuiltinTable = {
  greatest: extreme(1),
  least: extreme(-1),
  cardinality,
};
