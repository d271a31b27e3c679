// Purpose functions for the list method that also keep something where no rollback reaches.
import * as api from 'scabbard-db/udr-api';
import * as list from './list.ts';

const files = new Set();

export const fileNames = () => [...files].sort().join(' ') || 'none';

export function create(index) {
  const name = api.mi_tab_name(index);
  if (files.has(name)) throw new Error(`${name} exists`);
  files.add(name);
  return list.create(index);
}

export function drop(index) {
  files.delete(api.mi_tab_name(index));
  return api.MI_OK;
}

export function close(index) {
  return list.say(`${api.mi_tab_name(index)} failed: ${api.tableChangesFailed(index)}`);
}

export function check(index, options) {
  const masks = Object.keys(api).filter((name) => /^MI_(CHECK|DISPLAY)_.*_MASK$/.test(name));
  const tests = masks.map((name) => name.replace('_MASK', ''));
  list.say(
    `of ${tests.length}: ${tests
      .filter((name) => api[name](options))
      .sort()
      .join(' ')}`,
  );
  return api.MI_OK;
}
