/** What a routine reaches, judged from its text and that of the routines that it may call. */
import type { Routine } from '../../catalog/objects.ts';
import type { Call } from '../../parser/ast/expressions.ts';
import type { TypeName } from '../../parser/ast/names.ts';
import type { Block } from '../../parser/ast/spl.ts';
import type { ExecuteRoutine } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isCollection, NULL_TYPE, userTypeId, type SqlType } from '../../types/sql-type.ts';
import { COMPARISON_NAMES } from '../bind/comparisons.ts';
import { builtinFunction } from '../builtins/index.ts';
import { ancestorOf, findExactRoutine, signatureOf } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { blockOf, isExpression, isQuery, walk } from './syntax.ts';

const DATA_STATEMENTS = ['insert', 'update', 'delete', 'merge', 'executeImmediate', 'prepare'];
const COMPARING = ['comparison', 'between', 'inList', 'case'] as const;

/** An index key must depend on its own row alone. */
export function requireNoDataAccess(context: Context, routine: Routine): void {
  const reached = reachedFrom(context, routine);
  const reader = reached.find((each) => accessesData(each) || callsByVariable(each));
  if (!reader) return;
  const fault = accessesData(reader)
    ? 'holds a query or changes rows'
    : "takes a routine's name from a variable";
  const culprit = reader.id === routine.id ? 'it' : `it calls ${signatureOf(reader)}, which`;
  throw new SqlError(
    Errors.unusableKeyFunction,
    `${signatureOf(routine)} cannot be an index key, as ${culprit} ${fault}. ` +
      'Compute the key from the arguments alone.',
  );
}

/** The routine itself, and all that it may call. */
export function reachedFrom(context: Context, routine: Routine): Routine[] {
  const reached = new Set([routine]);
  for (const each of reached) {
    const types = [...each.parameters, ...each.results].map(({ type }) => type);
    for (const called of calledBy(context, blockOf(each), types)) reached.add(called);
  }
  return [...reached];
}

/**
 * The routines that a syntax tree may call, given the types that come into it. The tree is not
 * bound, so an overload counts unless it takes a user's type of which the tree has no value.
 */
export function calledBy(context: Context, tree: unknown, given: readonly SqlType[]): Routine[] {
  const { routines, casts, types } = context.catalog;
  const calls: Call[] = [];
  const operators = new Set<string>();
  const present = [...given];
  walk(tree, (node) => {
    if (isExpression(node, 'call')) calls.push(node);
    if (isExpression(node, 'operator')) operators.add(node.name);
    if (COMPARING.some((kind) => isExpression(node, kind))) {
      for (const name of ['compare', ...Object.values(COMPARISON_NAMES)]) operators.add(name);
    }
    if (isTypeName(node)) present.push(types.named(node.name.name)?.type ?? NULL_TYPE);
  });
  const overloads = calls.map((call) => routines.allNamed(call.name.name).filter(accepts(call)));
  present.push(...overloads.flat().flatMap(({ results }) => results.map(({ type }) => type)));

  const ids = new Set(present.flatMap((type) => userTypesIn(context, type)));
  const isPresent = (type: SqlType): boolean => ids.has(userTypeId(type) ?? NaN);
  const canApply = ({ parameters }: Routine): boolean =>
    parameters.every(({ type }) => userTypeId(type) === undefined || isPresent(type));
  const called = overloads.flatMap((candidates, at) => {
    const likely = candidates.filter(canApply);
    // Otherwise the call can only mean a routine that its arguments are cast for.
    return likely.length > 0 || builtinFunction(calls[at]!.name.name) ? likely : candidates;
  });
  const asOperators = [...operators]
    .flatMap((name) => routines.allNamed(name))
    .filter((each) => canApply(each) && each.parameters.some(({ type }) => isPresent(type)));
  const asCasts = casts.all().flatMap(({ source, target, routineName }) => {
    if (routineName === undefined || !(isPresent(source) || isPresent(target))) return [];
    return findExactRoutine(context, routineName, [source]) ?? [];
  });
  return [...called, ...asOperators, ...asCasts];
}

function accepts({ args }: Call): (routine: Routine) => boolean {
  return ({ parameters }) =>
    args.length <= parameters.length &&
    args.length >= parameters.filter((each) => each.default === undefined).length;
}

function isTypeName(node: object): node is TypeName & { readonly kind: 'named' } {
  return 'kind' in node && node.kind === 'named';
}

/** The ids of a type, of those that it inherits from, and of those that it is made of. */
function userTypesIn(context: Context, type: SqlType | undefined): number[] {
  if (!type) return [];
  const fields = type.kind === 'row' ? type.fields.map((field) => field.type) : [];
  const parts = [
    ancestorOf(context, type),
    isCollection(type) ? type.element : undefined,
    ...fields,
  ];
  return [userTypeId(type) ?? [], ...parts.map((part) => userTypesIn(context, part))].flat();
}

function accessesData(routine: Routine): boolean {
  let found = false;
  walk(blockOf(routine), (node) => {
    found ||= isQuery(node) || ('kind' in node && DATA_STATEMENTS.includes(node.kind as string));
  });
  return found;
}

/** The text of such a routine does not tell what it reaches. */
function callsByVariable(routine: Routine): boolean {
  const variables = routine.parameters.map(({ name }) => name);
  const called: string[] = [];
  walk(blockOf(routine), (node) => {
    for (const { name, type } of (node as Partial<Block>).definitions ?? []) {
      if (type !== 'procedure') variables.push(name);
    }
    if ('kind' in node && node.kind === 'execute')
      called.push((node as ExecuteRoutine).call.name.name);
  });
  return called.some((name) => variables.includes(name));
}
