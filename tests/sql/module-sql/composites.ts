import * as api from 'scabbard-db/udr-api';
import type { MI_DATUM, MI_ROW, SqlInput } from 'scabbard-db/udr-api';

export const same = (value: MI_DATUM): MI_DATUM => value;
export const from_json = (text: string): SqlInput => JSON.parse(text) as SqlInput;
export const shown = (value: MI_DATUM): string => JSON.stringify(plain(value));

function plain(value: MI_DATUM): unknown {
  if (typeof value !== 'object' || value === null || !('handle' in value)) return value;
  if (value.handle === 'MI_COLLECTION') return api.elementsOf(value).map(plain);
  const fields = Object.entries(api.fieldsOf(value as MI_ROW));
  return Object.fromEntries(fields.map(([name, field]) => [name, plain(field)]));
}

export function store(stops: MI_DATUM): number {
  const insert = 'INSERT INTO routes VALUES (?)';
  return api.execute(insert, [stops]) + api.execute(insert, [[['Yard', '23:59', [4]]]]);
}

export function built(): MI_ROW {
  const descriptor = api.mi_row_desc_create(api.mi_typestring_to_id(null, 'stop')!)!;
  return api.mi_row_create(null, descriptor, ['Quay', '07:00', [3]], [0, 1, 0]);
}

export function type_facts(text: string): string | null {
  const id = api.mi_typestring_to_id(null, text);
  if (!id) return null;
  const type = api.mi_type_typedesc(null, id);
  const inner = api.mi_type_element_typedesc(type) ?? api.mi_get_type_source_type(type);
  const kinds = ['builtin', 'distinct', 'complex', 'row', 'collection', 'set', 'list'] as const;
  return [
    api.mi_type_full_name(type),
    ...kinds.filter((kind) => api[`mi_typeid_is_${kind}`](id)),
    `length=${api.mi_type_length(type)} align=${api.mi_type_align(type)}`,
    `(${api.mi_type_precision(type)},${api.mi_type_scale(type)})`,
    ...(inner ? [`of ${api.typeText(inner)}`] : []),
  ].join(' ');
}
