import { indexStorage, MI_NO_MORE_RESULTS, MI_OK, mi_value, ref } from 'scabbard-db/udr-api';

export function unlucky(n) {
  if (n === 13) throw new Error('13 is not allowed');
  return n;
}

export const wrongType = () => 'seven';
export const nothing = () => undefined;
export const later = async () => Promise.reject(new Error('too late'));
export const bottomless = (n) => bottomless(n + 1) + 1;
export const threeBytes = () => new Uint8Array(3);

export function throwsText() {
  throw 'just a string';
}

export function insert(index, row) {
  const key = ref();
  mi_value(row, 0, key);
  indexStorage(index).put(Uint8Array.of(key.value));
  unlucky(key.value);
  return MI_OK;
}

export const getNext = () => MI_NO_MORE_RESULTS;
