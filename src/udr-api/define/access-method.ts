/**
 * What an index method consists of. The rest is done for it: NULL keys, AND, OR and NOT, scans with
 * no condition, indexes on several columns, transactions and crashes.
 *
 * Two rules make a method right. A scan yields every row that meets its condition; more rows, and
 * the same row twice, do no harm. And all that the method remembers is in `index.storage`.
 */
import type { IndexStorage } from '../access-methods/index-storage.ts';
import type { SqlFunction } from './define-function.ts';
import type { SomeType, ValueType } from './value-types.ts';

/** What `defineAccessMethod` takes. */
export type AccessMethod<Key, S extends Strategies<Key>, P extends ParameterDefaults> = {
  /** For `USING name`. The operator class is called `name_ops`. */
  readonly name: string;
  readonly key: ValueType<Key>;
  /** The questions that an index can answer, each under a label of your choice. */
  readonly strategies: S;
  /** What `USING name (bits = 256)` may set, with the defaults. Changing one needs a new index. */
  readonly parameters?: P;
  /** Promises that scans yield only rows that meet their condition, which saves testing them. */
  readonly exact?: boolean;
} & NoInfer<Upkeep<Key, S, Index<P>> & Scanning<S, Index<P>>>;

/** One column of an open index. Each column of a composite index is kept and searched by itself. */
export interface Index<P extends ParameterDefaults = ParameterDefaults> {
  readonly name: string;
  /** Commits and rolls back with the table. `packKey` makes keys for it. */
  readonly storage: IndexStorage;
  readonly parameters: Readonly<P>;
  /** How many rows the table has. */
  rowCount(): number;
  /** Every row of the table, for a question that the index cannot narrow down. */
  allRows(): Iterable<number>;
}

/** A key is never NULL. A rowid is a positive integer, which a later row may get again. */
interface Upkeep<Key, S, I> {
  readonly insert: (index: I, key: Key, rowid: number) => void;
  /** Gets the key that `insert` got. */
  readonly delete: (index: I, key: Key, rowid: number) => void;
  /** Runs once, before the first `insert`. Throw to refuse the parameters. */
  readonly create?: (index: I) => void;
  /** Whether some row has this key. With it, an index can be UNIQUE. */
  readonly hasKey?: (index: I, key: Key) => boolean;
  /**
   * What it costs to answer a call and fetch its rows, in page reads. A full scan costs about 0.2
   * a row. Without it, and where the value is not yet known, a call is taken to find 1 row in 20.
   */
  readonly cost?: (index: I, call: Call<S>) => number;
  /** For CHECK INDEX: yields a sentence for each fault in the storage. */
  readonly check?: (index: I) => Iterable<string>;
}

/** Both yield rowids, in any order. The storage may change between two of them. */
type Scanning<S, I> =
  | {
      /** One generator for each strategy, which is given the call's second argument. */
      readonly scan: {
        readonly [Label in keyof S]: (index: I, value: ValueOf<S[Label]>) => Iterable<number>;
      };
      readonly scanTree?: never;
    }
  | {
      /** For a method that gains by seeing calls together, such as both ends of a range. */
      readonly scanTree: (index: I, condition: Condition<S>) => Iterable<number>;
      readonly scan?: never;
    };

/** What a scan is asked to meet: calls of strategies, joined by NOT, AND and OR. */
export type Condition<S> =
  | Call<S>
  | { readonly kind: 'not'; readonly call: Call<S> }
  | { readonly kind: 'and' | 'or'; readonly terms: readonly Condition<S>[] };

/** `strategy(key, value)`. The key always comes first, however the query had it. */
export type Call<S> = {
  [Label in keyof S]: {
    readonly kind: 'call';
    readonly strategy: Label;
    readonly value: ValueOf<S[Label]>;
  };
}[keyof S];

/** BOOLEAN functions of the key and a value: from `defineFunction` or `operator`. */
export type Strategies<Key> = Readonly<
  Record<
    string,
    Omit<SqlFunction<[], boolean>, 'args'> & {
      readonly args: readonly [ValueType<Key>, SomeType];
    }
  >
>;

/** The parameters of an index by name, each with its default. */
export type ParameterDefaults = Record<string, number | string | boolean>;

type ValueOf<Strategy> = Strategy extends { readonly args: readonly [unknown, ValueType<infer T>] }
  ? T
  : never;
