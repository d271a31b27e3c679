import type { Routine } from '../../catalog/objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isCollection, STRING, type SqlType } from '../../types/sql-type.ts';
import { sameType } from '../../types/type-names.ts';
import { Binder } from '../bind/binder.ts';
import { bindExpression } from '../bind/expressions.ts';
import { rootScope } from '../bind/scope.ts';
import type { Context } from '../session/context.ts';
import { variablesOf } from './binding.ts';
import { compileProgram } from './compiler.ts';

/**
 * The type of a result that is declared as a bare ROW or COLLECTION. Callers need it before the
 * routine runs, so it is what every RETURN gives; or, if the text does not tell, the value's literal.
 */
export function genericResultType(context: Context, routine: Routine, position: number): SqlType {
  const types = compileProgram(context, routine).returns.flatMap(({ variables, values }) => {
    if (values.length !== routine.results.length) return STRING;
    const binder = new Binder(context, { variables: variablesOf(context, variables, []) });
    try {
      const { type } = bindExpression(rootScope(binder), values[position]!);
      return type.kind === 'null' ? [] : type;
    } catch (error) {
      if (error instanceof SqlError) return STRING;
      throw error;
    }
  });
  const [first] = types;
  return first && isComplete(first) && types.every((type) => sameType(type, first))
    ? first
    : STRING;
}

function isComplete(type: SqlType): boolean {
  if (type.kind === 'row') return type.fields.length > 0;
  return isCollection(type) && type.element.kind !== 'null';
}
