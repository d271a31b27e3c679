/**
 * Statement-local variables: `WHERE f(x, d # FLOAT)`. Each is a column that the filter adds to its
 * rows. It starts as NULL, and the call sets it.
 */
import type { Expression, LocalDeclaration } from '../../parser/ast/expressions.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { requireCast } from './casts.ts';
import { bindCondition } from './expressions.ts';
import { resolveType } from './lookup.ts';
import {
  conjunctsOf,
  localsSetBy,
  type Attribute,
  type LocalOutput,
  type Scalar,
} from './scalar.ts';
import type { Scope } from './scope.ts';

/** The terms of a WHERE clause, and the scope for the clauses that see its variables. */
export function bindWhere(
  outer: Scope,
  where: Expression | undefined,
): { scope: Scope; terms: Scalar[] } {
  if (!where) return { scope: outer, terms: [] };
  const locals = new Map<LocalDeclaration, Attribute>();
  for (const declaration of declarationsIn(where)) {
    const { name, type } = declaration;
    if ([...locals.keys()].some((earlier) => earlier.name === name)) {
      const message = `Variable ${name} is declared twice. Give each call a variable of its own.`;
      throw new SqlError(Errors.syntax, message, declaration);
    }
    locals.set(declaration, outer.binder.attribute(name, resolveType(outer.context, type)));
  }
  const scope = { ...outer, locals };
  // Bound one by one, so that a sequence in one term does not tie it to the others.
  const written = where.kind === 'and' ? where.operands : [where];
  const terms = written.flatMap((term) => conjunctsOf(bindCondition(scope, term)));
  const unset = [...locals.values()].find((local) => !localsSetBy(terms).includes(local));
  if (unset) {
    const message = `The call that declares variable ${unset.name} can never be reached. Remove it.`;
    throw new SqlError(Errors.syntax, message);
  }
  return { scope, terms };
}

/** Those of a subquery are its own. */
function declarationsIn(tree: unknown, found: LocalDeclaration[] = []): LocalDeclaration[] {
  if (typeof tree !== 'object' || tree === null) return found;
  if ('kind' in tree && tree.kind === 'local') found.push(tree as LocalDeclaration);
  for (const [key, part] of Object.entries(tree)) if (key !== 'query') declarationsIn(part, found);
  return found;
}

export function declaredLocal({ locals }: Scope, declaration: LocalDeclaration): Attribute {
  const attribute = locals?.get(declaration);
  if (!attribute) throw misplacedLocal(declaration);
  return attribute;
}

export function localOutput(
  scope: Scope,
  declaration: LocalDeclaration,
  parameter: SqlType,
): LocalOutput {
  const attribute = declaredLocal(scope, declaration);
  const { apply } = requireCast(scope.context, parameter, attribute.type, 'assignment');
  return { attribute, convert: (value) => (value === null || !apply ? value : apply(value)) };
}

export function misplacedLocal(declaration: LocalDeclaration): SqlError {
  const message = `Variable ${declaration.name} can be declared only in WHERE, as the argument for a function's OUT parameter.`;
  return new SqlError(Errors.syntax, message, declaration);
}
