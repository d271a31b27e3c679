import type { MI_DATUM, SqlInput } from '../handles.ts';
import { iterating } from './iterating.ts';
import { registered, signatureText, SpecChecker } from './registration.ts';
import type { SomeType, ValueType } from './value-types.ts';

type TypesOf<Args extends readonly unknown[]> = {
  readonly [At in keyof Args]: ValueType<Args[At]>;
};

/** A function as SQL knows it. */
export interface SqlFunction<Args extends readonly unknown[], Result> {
  /** Several functions may have one name if their argument types differ. */
  readonly name: string;
  readonly args: TypesOf<Args>;
  readonly returns: ValueType<Result>;
  /**
   * The function that gives the same result for swapped arguments: its own name, if their order
   * does not matter. With it, an index can serve `f(constant, key)`.
   */
  readonly commutator?: string;
}

/** What `defineFunction` takes. */
export interface FunctionSpec<Args extends readonly unknown[], Result> extends SqlFunction<
  Args,
  Result
> {
  /** Set it if equal arguments may give different results, or if a call has an effect. */
  readonly variant?: boolean;
  /** Throwing fails the statement. A NULL argument gives NULL unless its type is `sql.nullable`. */
  readonly run: NoInfer<(...args: Args) => Result | null>;
}

const MEMBERS = ['name', 'args', 'returns', 'commutator', 'variant', 'run'];

/**
 * Defines a SQL function; with `returns: sql.many(type)` an iterator, with `sql.nothing` a procedure.
 *
 * @example
 * export const startsWith = defineFunction({
 *   name: 'starts_with',
 *   args: [sql.lvarchar, sql.lvarchar],
 *   returns: sql.boolean,
 *   run: (text, start) => text.startsWith(start),
 * });
 */
export function defineFunction<Args extends readonly unknown[], Result>(
  spec: FunctionSpec<Args, Result>,
): FunctionSpec<Args, Result> {
  const { name, returns, commutator, variant, run } = spec;
  const args: readonly SomeType[] = spec.args;
  const check = new SpecChecker('function', spec, MEMBERS);
  if (!Array.isArray(args)) check.expected('args', 'a list of types', args);
  args.forEach((type, at) => {
    check.type(`args[${at}]`, type);
    if (type.results) check.refuse(`has a result's type for args[${at}]`);
    if (at > 0 && args[at - 1]!.default !== undefined && type.default === undefined) {
      check.refuse(`needs a default for args[${at}], as the argument before it has one`);
    }
  });
  check.type('returns', returns);
  const { results } = returns;
  if (results === 'many') check.generator('run', run);
  else check.function('run', run);
  if (commutator !== undefined) check.name('commutator', commutator);

  function call(data: readonly MI_DATUM[]): Result | null {
    if (args.some((type, at) => data[at] === null && !type.nullable)) return null;
    const values: readonly unknown[] = args.map((type, at) => type.fromDatum(data[at]!));
    return run(...(values as Args));
  }

  function toDatum(result: unknown): SqlInput {
    if (result === undefined && results !== 'none') {
      throw new TypeError('It returned nothing. For NULL, return null');
    }
    return result === null ? null : returns.toDatum(result as Result);
  }

  const entry =
    results === 'many'
      ? iterating(call, toDatum)
      : (shortEntry(args, run as unknown as Run, toDatum) ??
        ((...data: MI_DATUM[]) => toDatum(call(data))));

  const modifiers = [
    variant || results === 'none' ? 'VARIANT' : 'NOT VARIANT',
    ...(results === 'many' ? ['ITERATOR'] : []),
    ...(args.some((type) => type.nullable) ? ['HANDLESNULLS'] : []),
    ...(commutator ? [`COMMUTATOR = ${commutator}`] : []),
  ];
  const parameters = args.map((type) =>
    type.default === undefined ? type : { name: `${type.name} DEFAULT ${type.default}` },
  );
  const signature = signatureText({ name, args: parameters });
  const heading =
    results === 'none'
      ? `CREATE PROCEDURE ${signature}`
      : `CREATE FUNCTION ${signature} RETURNS ${returns.name}`;
  return registered(
    { ...spec },
    {
      kind: 'function',
      name,
      entries: { '': entry },
      statements: (external) => [`${heading} WITH (${modifiers.join(', ')}) ${external('')}`],
    },
  );
}

type Run = (...values: unknown[]) => unknown;

/** Most functions have one or two arguments, and are called several times faster without lists. */
function shortEntry(
  args: readonly SomeType[],
  run: Run,
  toDatum: (result: unknown) => SqlInput,
): ((first: MI_DATUM, second: MI_DATUM) => SqlInput) | undefined {
  const [one, two] = args;
  if (!one || args.length > 2 || args.some((type) => type.nullable)) return undefined;
  if (!two) return (first) => (first === null ? null : toDatum(run(one.fromDatum(first))));
  return (first, second) =>
    first === null || second === null
      ? null
      : toDatum(run(one.fromDatum(first), two.fromDatum(second)));
}
