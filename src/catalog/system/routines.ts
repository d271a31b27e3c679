import { BOOLEAN, INTEGER, SMALLFLOAT, SMALLINT, type SqlType } from '../../types/sql-type.ts';
import { extendedId, typeCode, typeLength } from '../../types/type-codes.ts';
import { typeFamily } from '../../types/type-names.ts';
import type { Routine, RoutineBody } from '../objects.ts';
import { char, fixed, LETTER, LVARCHAR, NAME, OWNER, systemTable } from './system-table.ts';

export const LANGUAGE_IDS: Record<RoutineBody['language'], number> = {
  builtin: 0,
  c: 1,
  spl: 2,
  javascript: 5,
};

function modeOf({ body, dba, referencing }: Routine): string {
  if (body.language === 'builtin') return 'd';
  if (referencing) return 'T';
  return dba ? 'D' : 'O';
}

const sysprocedures = systemTable(17, 'sysprocedures', (catalog) => catalog.routines.all(), {
  procname: [NAME, (routine) => routine.name],
  owner: [OWNER, (routine) => routine.owner],
  procid: [INTEGER, (routine) => routine.id],
  mode: [LETTER, modeOf],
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
  paramtypes: [
    LVARCHAR,
    ({ parameters }) => parameters.map(({ generic, type }) => generic ?? typeFamily(type)).join(),
  ],
  variant: [BOOLEAN, ({ modifiers }) => modifiers.variant],
  client: fixed(BOOLEAN, false),
  handlesnulls: [
    BOOLEAN,
    ({ body, modifiers }) => modifiers.handlesNulls ?? body.language === 'spl',
  ],
  percallcost: [INTEGER, ({ modifiers }) => modifiers.perCallCost ?? 0],
  commutator: [NAME, ({ modifiers }) => modifiers.commutator],
  negator: [NAME, ({ modifiers }) => modifiers.negator],
  selfunc: [NAME, ({ modifiers }) => modifiers.selectivityFunction],
  internal: [BOOLEAN, ({ modifiers }) => modifiers.internal ?? false],
  class: [char(18), ({ modifiers }) => modifiers.vpClass],
  stack: [INTEGER, ({ modifiers }) => modifiers.stack],
  iterator: [BOOLEAN, ({ modifiers }) => modifiers.iterator ?? false],
  parallelizable: [BOOLEAN, ({ modifiers }) => modifiers.parallelizable ?? false],
  costfunc: [NAME, ({ modifiers }) => modifiers.costFunction],
  selconst: [SMALLFLOAT, ({ modifiers }) => Math.fround(modifiers.selectivity ?? 0)],
  procflags: fixed(INTEGER, 0),
  collation: fixed(char(32), 'en_US.utf8'),
});

interface ProcColumn {
  readonly procid: number;
  readonly paramid: number;
  readonly name: string | undefined;
  readonly type: SqlType;
  readonly attribute: number;
}

const PARAMETER_ATTRIBUTES = { in: 1, inout: 2, oneOfResults: 3, out: 4, result: 5 };

/** The results come first. */
function procColumns({ id, results, parameters }: Routine): ProcColumn[] {
  const resultMode = results.length > 1 ? 'oneOfResults' : 'result';
  const columns = [
    ...results.map(({ label, type }) => ({ name: label, type, mode: resultMode }) as const),
    ...parameters,
  ];
  return columns.map(({ name, type, mode }, paramid) => ({
    procid: id,
    paramid,
    name,
    type,
    attribute: PARAMETER_ATTRIBUTES[mode],
  }));
}

const sysproccolumns = systemTable(
  50,
  'sysproccolumns',
  (catalog) => catalog.routines.all().flatMap(procColumns),
  {
    procid: [INTEGER, (column) => column.procid],
    paramid: [INTEGER, (column) => column.paramid],
    paramname: [NAME, (column) => column.name],
    paramtype: [SMALLINT, (column) => typeCode(column.type)],
    paramlen: [SMALLINT, (column) => typeLength(column.type)],
    paramxid: [INTEGER, (column) => extendedId(column.type)],
    paramattr: [INTEGER, (column) => column.attribute],
  },
);

const CHUNK_BYTES = 256;

/** Cuts between characters, never inside one. */
function chunksOf(text: string): string[] {
  const chunks: string[] = [];
  const buffer = new Uint8Array(CHUNK_BYTES);
  for (let start = 0; start < text.length;) {
    const { read } = new TextEncoder().encodeInto(text.slice(start), buffer);
    chunks.push(text.slice(start, start + read));
    start += read;
  }
  return chunks;
}

function bodyChunks({ id, body, document }: Routine): {
  procid: number;
  datakey: string;
  seqno: number;
  data: string;
}[] {
  const texts = { D: document, T: body.language === 'spl' ? [body.source] : [] };
  return Object.entries(texts).flatMap(([datakey, parts]) =>
    parts.flatMap(chunksOf).map((data, at) => ({ procid: id, datakey, seqno: at + 1, data })),
  );
}

const sysprocbody = systemTable(
  18,
  'sysprocbody',
  (catalog) => catalog.routines.all().flatMap(bodyChunks),
  {
    procid: [INTEGER, (chunk) => chunk.procid],
    datakey: [LETTER, (chunk) => chunk.datakey],
    seqno: [INTEGER, (chunk) => chunk.seqno],
    data: [char(CHUNK_BYTES), (chunk) => chunk.data],
  },
);

const sysaggregates = systemTable(49, 'sysaggregates', (catalog) => catalog.aggregates.all(), {
  name: [NAME, (aggregate) => aggregate.name],
  owner: [OWNER, (aggregate) => aggregate.owner],
  aggid: [INTEGER, (aggregate) => aggregate.id],
  init_func: [NAME, (aggregate) => aggregate.init],
  iter_func: [NAME, (aggregate) => aggregate.iter],
  combine_func: [NAME, (aggregate) => aggregate.combine],
  final_func: [NAME, (aggregate) => aggregate.final],
  handlesnulls: [BOOLEAN, (aggregate) => aggregate.handlesNulls],
});

const sysroutinelangs = systemTable(38, 'sysroutinelangs', () => Object.entries(LANGUAGE_IDS), {
  langid: [INTEGER, ([, id]) => id],
  langname: [char(30), ([name]) => name],
  langinitfunc: fixed(NAME),
  langpath: fixed(char(255)),
  langclass: fixed(char(18)),
});

export const ROUTINE_TABLES = [
  sysprocedures,
  sysprocbody,
  sysroutinelangs,
  sysaggregates,
  sysproccolumns,
];
