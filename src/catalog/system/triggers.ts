import { INTEGER } from '../../types/sql-type.ts';
import type { Catalog } from '../catalog.ts';
import type { Trigger } from '../objects.ts';
import { char, chunks, fixed, LETTER, NAME, OWNER, systemTable } from './system-table.ts';

const TEXT_CHUNK = 256;

function isInsteadOf({ tableId }: Trigger, catalog: Catalog): boolean {
  return catalog.relations.get(tableId).kind === 'view';
}

function eventCode(trigger: Trigger, catalog: Catalog): string {
  const letter = trigger.event[0]!;
  return isInsteadOf(trigger, catalog) ? letter : letter.toUpperCase();
}

/** All of CREATE TRIGGER that comes before the actions, with the names that hold now. */
function header(trigger: Trigger, catalog: Catalog): string {
  const { owner, name, event, oldName, newName } = trigger;
  const table = catalog.relations.get(trigger.tableId);
  const columns = trigger.columns?.map((at) => table.columns[at]!.name).join(', ');
  const clauses = [
    `create trigger "${owner}".${name}`,
    isInsteadOf(trigger, catalog) && 'instead of',
    event,
    columns && `of ${columns}`,
    `on "${table.owner}".${table.name}`,
    (oldName ?? newName) && 'referencing',
    oldName && `old as ${oldName}`,
    newName && `new as ${newName}`,
  ];
  return clauses.filter(Boolean).join(' ');
}

const systriggers = systemTable(21, 'systriggers', (catalog) => catalog.triggers.all(), {
  trigid: [INTEGER, (trigger) => trigger.id],
  trigname: [NAME, (trigger) => trigger.name],
  owner: [OWNER, (trigger) => trigger.owner],
  tabid: [INTEGER, (trigger) => trigger.tableId],
  event: [LETTER, eventCode],
  old: [NAME, (trigger) => trigger.oldName],
  new: [NAME, (trigger) => trigger.newName],
  mode: fixed(LETTER, 'O'),
  collation: fixed(char(32), 'en_US.utf8'),
});

const systrigbody = systemTable(
  20,
  'systrigbody',
  (catalog) =>
    catalog.triggers
      .all()
      .flatMap((trigger) =>
        Object.entries({ D: header(trigger, catalog), A: `${trigger.actions};` }).flatMap(
          ([key, text]) => chunks(trigger.id, text, TEXT_CHUNK).map((chunk) => ({ ...chunk, key })),
        ),
      ),
  {
    trigid: [INTEGER, (chunk) => chunk.id],
    datakey: [LETTER, (chunk) => chunk.key],
    seqno: [INTEGER, (chunk) => chunk.seqno],
    data: [char(TEXT_CHUNK), (chunk) => chunk.text],
  },
);

export const TRIGGER_TABLES = [systriggers, systrigbody];
