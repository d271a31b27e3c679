import { BOOLEAN, INTEGER, SMALLFLOAT } from '../../types/sql-type.ts';
import { typeFamily } from '../../types/type-names.ts';
import type { RoutineBody } from '../objects.ts';
import { char, fixed, LETTER, LVARCHAR, NAME, OWNER, systemTable } from './system-table.ts';

const LANGUAGE_IDS: Record<RoutineBody['language'], number> = {
  builtin: 0,
  c: 1,
  spl: 2,
  javascript: 5,
};

const sysprocedures = systemTable(17, 'sysprocedures', (catalog) => catalog.routines.all(), {
  procname: [NAME, (routine) => routine.name],
  owner: [OWNER, (routine) => routine.owner],
  procid: [INTEGER, (routine) => routine.id],
  mode: [LETTER, ({ body, dba }) => (body.language === 'builtin' ? 'd' : dba ? 'D' : 'O')],
  retsize: fixed(INTEGER, 0),
  symsize: fixed(INTEGER, 0),
  datasize: fixed(INTEGER, 0),
  codesize: fixed(INTEGER, 0),
  numargs: [INTEGER, (routine) => routine.parameters.length],
  isproc: [LETTER, (routine) => (routine.kind === 'procedure' ? 't' : 'f')],
  specificname: [NAME, (routine) => routine.specificName],
  externalname: [LVARCHAR, ({ body }) => ('externalName' in body ? body.externalName : null)],
  paramstyle: fixed(LETTER, 'I'),
  langid: [INTEGER, (routine) => LANGUAGE_IDS[routine.body.language]],
  paramtypes: [LVARCHAR, ({ parameters }) => parameters.map(({ type }) => typeFamily(type)).join()],
  variant: [BOOLEAN, ({ modifiers }) => modifiers.variant],
  client: fixed(BOOLEAN, false),
  handlesnulls: [BOOLEAN, ({ modifiers }) => modifiers.handlesNulls ?? false],
  percallcost: [INTEGER, ({ modifiers }) => modifiers.perCallCost ?? 0],
  commutator: [NAME, ({ modifiers }) => modifiers.commutator],
  negator: [NAME, ({ modifiers }) => modifiers.negator],
  selfunc: fixed(NAME),
  internal: [BOOLEAN, ({ modifiers }) => modifiers.internal ?? false],
  class: [char(18), ({ modifiers }) => modifiers.vpClass],
  stack: [INTEGER, ({ modifiers }) => modifiers.stack],
  iterator: [BOOLEAN, ({ modifiers }) => modifiers.iterator ?? false],
  parallelizable: [BOOLEAN, ({ modifiers }) => modifiers.parallelizable ?? false],
  costfunc: fixed(NAME),
  selconst: [SMALLFLOAT, ({ modifiers }) => Math.fround(modifiers.selectivity ?? 0)],
  procflags: fixed(INTEGER, 0),
  collation: fixed(char(32), 'en_US.utf8'),
});

export const ROUTINE_TABLES = [sysprocedures];
