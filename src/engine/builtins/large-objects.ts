/** Functions that move smart large objects to and from files, and copy them. */
import type { FileSide } from '../../files/file.ts';
import { excerpt } from '../../types/families/quoting.ts';
import {
  fileNameFor,
  idOf,
  isSmartLargeObject,
  type ObjectSpec,
} from '../../types/large-objects.ts';
import { STRING, type SqlType } from '../../types/sql-type.ts';
import type { Argument, Builtin, BuiltinEnvironment, Signature } from './builtin.ts';
import {
  badArgument,
  byFirstType,
  signature,
  type Apply,
  type BuiltinTable,
} from './signatures.ts';

/** Each call makes an object or a file of its own. */
function making(parameters: SqlType[], result: SqlType, apply: Apply): Signature {
  return { ...signature(parameters, result, apply), volatile: true };
}

/** The parameters, followed by a table and a column if the call has more arguments. */
function withColumn(parameters: SqlType[], args: readonly Argument[]): SqlType[] {
  return args.length > parameters.length ? [...parameters, STRING, STRING] : parameters;
}

function specOf(env: BuiltinEnvironment, names: string[]): ObjectSpec | undefined {
  const [table, column] = names.map((name) => name.trim().toLowerCase());
  return table === undefined ? undefined : env.largeObjects.columnSpec(table, column!);
}

function sideOf(text: string): FileSide {
  const side = text.trim().toLowerCase();
  if (side === 'client' || side === 'server') return side;
  throw badArgument(`A file is on the 'client' or on the 'server', not on ${excerpt(text)}.`);
}

function fromFile(result: SqlType): Builtin {
  return (args, env) =>
    making(
      withColumn([STRING, STRING], args),
      result,
      (path: string, side: string, ...column: string[]) => {
        const contents = env.largeObjects.readFile(path.trimEnd(), sideOf(side), 0, Infinity);
        return env.largeObjects.fromChunks(contents, specOf(env, column));
      },
    );
}

const lotofile = byFirstType((type, _args, env) => {
  if (!isSmartLargeObject(type)) return undefined;
  return making(
    [type, STRING, STRING],
    STRING,
    (handle: Uint8Array, pattern: string, side: string) => {
      const path = fileNameFor(idOf(handle), pattern.trimEnd());
      env.largeObjects.writeFile(path, sideOf(side), 'create', env.largeObjects.toChunks(handle));
      return path;
    },
  );
});

const locopy = byFirstType((type, args, env) => {
  if (!isSmartLargeObject(type)) return undefined;
  return making(withColumn([type], args), type, (handle: Uint8Array, ...column: string[]) => {
    const { largeObjects } = env;
    const spec = specOf(env, column) ?? largeObjects.describe(handle).spec;
    return largeObjects.fromChunks(largeObjects.toChunks(handle), spec);
  });
});

export const LARGE_OBJECT_FUNCTIONS: BuiltinTable = {
  filetoblob: fromFile({ kind: 'blob' }),
  filetoclob: fromFile({ kind: 'clob' }),
  lotofile,
  locopy,
};
