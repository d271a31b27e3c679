/** What a module can keep between its calls: in the database, or in the session's memory. */
import type { IndexStorage } from './access-methods/index-storage.ts';
import { describeValue } from './internal/descriptors.ts';
import { host, type KeptStates } from './internal/host.ts';

/**
 * A map from bytes to bytes in the current database, ordered by key, and part of the transaction as
 * an index's storage is. It is empty until it is first written to. The name is that of a module,
 * optionally followed by a dot and more; DROP EXTENSION empties all that are named after it.
 *
 * @example moduleStorage('thesaurus.words').put(packKey(word), encoded);
 */
export function moduleStorage(name: string): IndexStorage {
  if (typeof name !== 'string' || !/^[\w$-]+(\.[\w$.-]+)?$/.test(name)) {
    throw new TypeError(`A storage is named module or module.part, not ${describeValue(name)}`);
  }
  return host().storage(name);
}

/**
 * Runs an action as a writing statement of its own: it waits for its turn to write, sees all that
 * has been committed, and is undone as a whole if it throws. Use it around a change that reads
 * before it writes, or that has several steps.
 */
export function atomically<Result>(action: () => Result): Result {
  return host().atomically(action);
}

/**
 * Declares state that lasts for one statement, and gives the function that fetches it. The
 * innermost running statement gets its own on the first fetch. Once that statement has done its
 * work, triggers included, `finish` is called as its last step: it may write, and may fail it. A
 * statement that fails drops its state without that call.
 *
 * @example
 * const touched = statementState(() => new Set<number>(), (ids) => refreshSummaries(ids));
 * touched().add(id);
 */
export function statementState<State>(
  create: () => State,
  finish: (state: State) => void = () => undefined,
): () => State {
  const key = Symbol('statement state');
  return () => {
    const states = host().statementStates();
    if (!states.has(key)) {
      const state = create();
      states.set(key, { state, finish: () => finish(state) });
    }
    return states.get(key)!.state as State;
  };
}

/**
 * Declares state that is worked out from the definitions in the database, and gives the function
 * that fetches it. A session gets its own on the first fetch, and a new one after any change to the
 * catalog, to its settings or to the rights that it runs with. Descriptors, codecs and casts can be
 * kept in it.
 *
 * @example const primaryKey = schemaState(() => describeTable('words')!.primaryKey);
 */
export function schemaState<State>(create: () => State): () => State {
  const key = Symbol('schema state');
  return () => fetched(host().keptStates(), key, create);
}

/**
 * As `schemaState`, for state that is also worked out from the rows of a table. There is one for
 * each table, which is made anew whenever the rows that the statement sees may be other ones: after
 * a write, a rollback or another session's commit. That can be on every fetch, as it is for a view,
 * a virtual table, or a table that the transaction is writing to.
 *
 * @example
 * const stopWords = tableState((table) => new Set([...query(`SELECT word FROM ${table}`)].flat()));
 * stopWords('english').has(word);
 */
export function tableState<State>(create: (table: string) => State): (table: string) => State {
  const key = Symbol('table state');
  return (table) => {
    if (typeof table !== 'string') {
      throw new TypeError(`Expected the name of a table, but got ${describeValue(table)}`);
    }
    return fetched(host().keptStates(table), key, () => create(table));
  };
}

function fetched<State>(states: KeptStates, key: symbol, create: () => State): State {
  if (!states.has(key)) states.set(key, create());
  return states.get(key) as State;
}
