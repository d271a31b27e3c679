/** `\d NAME`: all that the catalog knows under one name, which objects of several kinds may share. */
import { quote } from '../../types/families/quoting.ts';
import type { Workspace } from '../script/workspace.ts';
import { UserError } from '../user-error.ts';
import { columnsOf, indexesWhere, isTable, methods, routines } from './listings.ts';
import { storedName, types } from './listings.ts';

type Section = [title: string, query: string];

export async function describeObject(workspace: Workspace, written: string): Promise<void> {
  const name = storedName(written.replace(/^(?:\w+|"[^"]*")\./, ''));
  const exactly = `"${name.replaceAll('"', '""')}"`;
  const sections: Section[] = [
    ...tableSections(name),
    [`Index ${name}`, indexesWhere(`c.relname = ${quote(name)}`)],
    [`Type ${name}`, types(exactly)],
    [`Routine ${name}`, routines(exactly)],
    [`Access method ${name}`, methods(exactly)],
    ...detailSections(quote(name)),
  ];
  let isFound = false;
  for (const [title, query] of sections) isFound = (await workspace.show(title, query)) || isFound;
  await showSources(workspace, name);
  if (isFound) return;
  throw new UserError(
    `There is no table, view, index, type, routine or access method ${name}. ` +
      'Those of a built-in package appear once it has been used.',
  );
}

function tableSections(name: string): Section[] {
  const columns = `column_name AS name, LOWER(declared_data_type) AS type,
    LOWER(is_nullable) AS nulls, NVL(column_default, '') AS "default"`;
  return [
    [`Columns of ${name}`, columnsOf(name, columns)],
    ['Indexes', indexesWhere(isTable('t.relname', name))],
    [
      'Constraints',
      `SELECT conname AS name, pg_catalog.pg_get_constraintdef(k.oid) AS definition
        FROM pg_catalog.pg_constraint k JOIN pg_catalog.pg_class t ON t.oid = k.conrelid
        WHERE ${isTable('t.relname', name)} ORDER BY 1`,
    ],
    [
      'Triggers',
      `SELECT tgname AS name, pg_catalog.pg_get_triggerdef(g.oid) AS definition
        FROM pg_catalog.pg_trigger g JOIN pg_catalog.pg_class t ON t.oid = g.tgrelid
        WHERE ${isTable('t.relname', name)} ORDER BY 1`,
    ],
    ['View', `SELECT definition FROM pg_catalog.pg_views WHERE ${isTable('viewname', name)}`],
    [
      `Sequence ${name}`,
      `SELECT start_val, inc_val, min_val, max_val FROM syssequences q, systables t
        WHERE t.tabid = q.tabid AND ${isTable('tabname', name)}`,
    ],
  ];
}

function detailSections(literal: string): Section[] {
  return [
    [
      'Fields',
      `SELECT attribute_name AS name, LOWER(declared_data_type) AS type
        FROM information_schema.attributes WHERE udt_name = ${literal} ORDER BY ordinal_position`,
    ],
    [
      'Operator classes',
      `SELECT opclassname AS name, REPLACE(TRIM(TRAILING ';' FROM ops), ';', ', ') AS strategies,
          REPLACE(TRIM(TRAILING ';' FROM support), ';', ', ') AS support
        FROM sysopclasses, sysams WHERE amid = am_id AND am_name = ${literal} ORDER BY 1`,
    ],
    [
      'Cast routines',
      `SELECT routine_name AS name, TRIM(DECODE(class, 'I', 'implicit', 'explicit')) AS kind,
          TRIM(CASE WHEN result_xid = extended_id THEN 'to' ELSE 'from' END) || ' ' || name AS direction
        FROM syscasts, sysxtdtypes WHERE name = ${literal} AND routine_name IS NOT NULL
          AND (argument_xid = extended_id OR result_xid = extended_id) ORDER BY 3, 1`,
    ],
    [
      'Entry points',
      `SELECT paramtypes AS arguments, externalname AS external_name FROM sysprocedures
        WHERE procname = ${literal} AND externalname IS NOT NULL ORDER BY 1`,
    ],
  ];
}

/** The catalog has an SPL routine's text in pieces, each padded to a fixed length. */
async function showSources(workspace: Workspace, name: string): Promise<void> {
  const pieces = await workspace.ask(
    `SELECT seqno, data FROM sysprocbody b, sysprocedures p
      WHERE b.procid = p.procid AND procname = ${quote(name)} AND datakey = 'T' ORDER BY p.procid, seqno`,
  );
  const sources: string[] = [];
  for (const [number, text] of pieces) sources.push((number === '1' ? '' : sources.pop()!) + text);
  for (const source of sources) workspace.say(`${source.trimEnd()}\n`);
}
