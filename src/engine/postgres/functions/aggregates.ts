/** PostgreSQL's aggregates, under names that no statement can spell, so that they hide no user's. */
import { isString, STRING } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import type { BuiltinAggregate } from '../../builtins/builtin.ts';
import { arrayOf } from '../forms.ts';

/** Its argument is a ROW of the value and the separator. */
const stringAgg: BuiltinAggregate = (parameter) => {
  if (parameter.kind !== 'row' || !parameter.fields.every(({ type }) => isString(type))) {
    return undefined;
  }
  return {
    parameter,
    result: STRING,
    start() {
      let joined: string | null = null;
      return {
        add(pair) {
          const [text = null, separator] = pair as (string | null)[];
          if (text !== null) joined = joined === null ? text : joined + (separator ?? '') + text;
        },
        result: () => joined,
      };
    },
  };
};

const arrayAgg: BuiltinAggregate = (parameter) => ({
  parameter,
  result: arrayOf(parameter),
  start() {
    const elements: Value[] = [];
    return {
      add: (value) => void elements.push(value),
      result: () => (elements.length > 0 ? [...elements] : null),
    };
  },
});

export const POSTGRES_AGGREGATES: Readonly<Record<string, BuiltinAggregate>> = {
  'pg_catalog.string_agg': stringAgg,
  'pg_catalog.array_agg': arrayAgg,
};
