import { mi_no_such_thing } from 'scabbard-db/udr-api';

export { next } from './parts/counter';
export const ported = () => mi_no_such_thing();

export function throwsBareObject() {
  throw Object.create(null);
}
