/** What a module can keep between its calls: in the database, or for the length of a statement. */
import type { IndexStorage } from './access-methods/index-storage.ts';
import { describeValue } from './internal/descriptors.ts';
import { host } from './internal/host.ts';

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
