import * as api from 'scabbard-db/udr-api';

/** Says when it is asked, and wants to be asked again about the constant 2. */
export function noisy_cost(_table: api.MI_AM_TABLE_DESC, leaf: api.MI_AM_QUAL_DESC): number {
  const type = api.mi_type_typedesc(null, api.mi_qual_constant_typeid(leaf)!);
  api.sqlWarning(`am_scancost with a constant of type ${api.mi_type_typename(type)}`);
  if (api.mi_qual_constant(leaf) === 2) api.mi_qual_setreopt(leaf);
  return 0;
}
