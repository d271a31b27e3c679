import * as api from 'scabbard-db/udr-api';
import type { MI_COLL_DESC, MI_COLLECTION, MI_CONNECTION, MI_DATUM } from 'scabbard-db/udr-api';
import { constant, forgiving, nameOf, show } from './traces.ts';

const FETCHED = [
  'NORMAL_VALUE',
  'NULL_VALUE',
  'ROW_VALUE',
  'COLLECTION_VALUE',
  'END_OF_DATA',
  'ERROR',
];
const CHANGED = ['OK', 'NULL_VALUE', 'ERROR'];

/** Runs steps such as `NEXT`, `ABSOLUTE 2`, `insert 7 LAST` or `delete PRIOR`, and shows the outcome. */
export function steps(collection: MI_COLLECTION, script: string, options: number): string {
  const log: string[] = [];
  const connection = forgiving(log);
  let cursor = api.mi_collection_open_with_options(connection, collection, options)!;
  let other: MI_COLL_DESC | undefined;
  for (const step of script.split(', ')) {
    if (step === 'switch')
      [cursor, other] = [other ?? api.mi_collection_open(connection, collection)!, cursor];
    else if (step === 'close')
      log.push(nameOf(api.mi_collection_close(connection, cursor), CHANGED));
    else if (step === 'free')
      log.push(nameOf(api.mi_collection_free(connection, collection), CHANGED));
    else log.push(move(connection, cursor, step.split(' ')));
  }
  return `${log.join(' ')} => ${show(collection)}`;
}

function move(connection: MI_CONNECTION, cursor: MI_COLL_DESC, words: string[]): string {
  const verb = /^[a-z]/.test(words[0]!) ? words.shift() : 'fetch';
  const given =
    verb === 'insert' || verb === 'update' ? (JSON.parse(words.shift()!) as MI_DATUM) : null;
  const [action, jump] = [constant(`MI_CURSOR_${words[0]}`), Number(words[1] ?? 0)];
  if (verb === 'delete')
    return nameOf(api.mi_collection_delete(connection, cursor, action, jump), CHANGED);
  if (verb !== 'fetch') {
    const change = verb === 'insert' ? api.mi_collection_insert : api.mi_collection_update;
    return nameOf(change(connection, cursor, given, action, jump), CHANGED);
  }
  const value = api.ref();
  const kind = nameOf(
    api.mi_collection_fetch(connection, cursor, action, jump, value, api.ref()),
    FETCHED,
  );
  if (value.value === undefined) return kind;
  return kind === 'NORMAL_VALUE' ? show(value.value) : `${kind}:${show(value.value)}`;
}

export function first_length(collection: MI_COLLECTION): number {
  const connection = api.mi_open(null, null, null);
  const cursor = api.mi_collection_open(connection, collection)!;
  const length = api.ref<number>();
  api.mi_collection_fetch(connection, cursor, api.MI_CURSOR_FIRST, 0, api.ref(), length);
  return length.value;
}

export function fetch_with(collection: MI_COLLECTION, fault: string): string {
  const connection = api.mi_open(null, null, null);
  const cursor = api.mi_collection_open(connection, collection)!;
  if (fault === 'closed connection') api.mi_close(connection);
  const status = api.mi_collection_fetch(
    fault === 'null connection' ? (null as never) : connection,
    fault === 'no cursor' ? (collection as never) : cursor,
    fault === 'action' ? 7 : api.MI_CURSOR_NEXT,
    fault === 'jump' ? 1 : 0,
    api.ref(),
  );
  return nameOf(status, FETCHED);
}

export function card(collection: MI_COLLECTION | null): string {
  const isNull = api.ref<number>();
  return `${api.mi_collection_card(collection, isNull)} null=${isNull.value}`;
}

/** Lists of 1 to n elements, each a copy of one list that keeps growing. */
export function prefixes(count: number, fp: api.MI_FPARAM): MI_COLLECTION {
  const connection = api.mi_open(null, null, null);
  const outer = api.mi_collection_create(connection, api.mi_fp_rettype(fp, 0))!;
  const id = api.mi_typestring_to_id(connection, 'LIST(INTEGER NOT NULL)')!;
  const inner = api.mi_collection_create(connection, id)!;
  const [lists, numbers] = [outer, inner].map((each) => api.mi_collection_open(connection, each)!);
  for (let n = 1; n <= count; n++) {
    api.mi_collection_insert(connection, numbers!, n, api.MI_CURSOR_NEXT, 0);
    const value = n % 2 === 0 ? inner : api.mi_collection_copy(connection, inner);
    api.mi_collection_insert(connection, lists!, value, api.MI_CURSOR_NEXT, 0);
  }
  return outer;
}

export function freed(collection: MI_COLLECTION): MI_COLLECTION {
  api.mi_collection_free(api.mi_open(null, null, null), collection);
  return collection;
}
