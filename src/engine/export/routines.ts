/** The statements that make routines and triggers. */
import type { Catalog } from '../../catalog/catalog.ts';
import type { Routine, RoutineParameter, Trigger } from '../../catalog/objects.ts';
import { quote } from '../../types/families/quoting.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { list, options, owned, ownerPrefix, setting, spell, spellType } from './spelling.ts';
import { needsDelimident, words, type ScriptStatement } from './spelling.ts';

/** Up to the name of the routine, if no owner stands before that. */
const UNOWNED_OPENING =
  /^(create\s+(?:or\s+replace\s+)?(?:dba\s+)?(?:function|procedure)\s+(?:if\s+not\s+exists\s+)?)(?=[\w$]+\s*\()/i;
/** The table of a trigger routine, which may have been renamed since. */
const REFERENCED_TABLE =
  /(\breferencing(?:\s+(?:old|new)(?:\s+as)?\s+\S+){1,2}\s+for\s+)(?:[^\s.;]+\s*\.\s*)?[\w$]+/i;
const LIKE_COLUMN = /\blike\s+(?:["']?[\w$]+["']?\s*\.\s*)?"?([\w$]+)"?\s*\.\s*"?\w/gi;

/** What has to exist before the routine can be created. */
export function routineNeeds(
  { relations }: Catalog,
  routine: Routine,
): 'types' | 'tables' | 'views' {
  const { body, referencing, results } = routine;
  if (body.language !== 'spl') return 'types';
  const names = [...body.source.matchAll(LIKE_COLUMN)].map(([, name]) => name!.toLowerCase());
  if (referencing) names.push(referencing.table);
  const kinds = names.map((name) => relations.named(name)?.kind);
  if (kinds.includes('view') || kinds.includes('synonym')) return 'views';
  // The fields of a bare ROW result are found by binding what the body returns.
  const returnsRow = results.some(({ type }) => type.kind === 'row' && type.id === undefined);
  return names.length > 0 || returnsRow ? 'tables' : 'types';
}

export function routineStatements(routine: Routine): ScriptStatement[] {
  const { body, kind, results, specificName, document } = routine;
  if (body.language === 'builtin') return [];
  if (body.language === 'spl') {
    const named = body.source.replace(
      UNOWNED_OPENING,
      (opening) => opening + ownerPrefix(routine.owner),
    );
    const table = routine.referencing?.table;
    const sql = table
      ? named.replace(REFERENCED_TABLE, (_, start: string) => start + spell(table))
      : named;
    return [{ sql, delimited: body.delimitedIdentifiers }];
  }
  const returned = results.map(({ type, label }) =>
    words(signatureType(type), label && `as ${spell(label)}`),
  );
  const lines = [
    words(
      'create',
      routine.dba && 'dba',
      kind,
      owned(routine) + options(...routine.parameters.map(parameter)),
    ),
    returned.length > 0 && `returns ${returned.join(', ')}`,
    specificName && `specific ${spell(specificName)}`,
    `with ${modifiers(routine)}`,
    `external name ${quote(body.externalName)} language ${body.language}`,
    document.length > 0 && `document ${document.map(quote).join(', ')}`,
  ];
  return [lines.filter(Boolean).join('\n  ')];
}

function parameter({ name, type, mode, generic, default: initial }: RoutineParameter): string {
  const string = /^"(.*)"$/s.exec(initial ?? '')?.[1]?.replaceAll('""', '"');
  return words(
    mode !== 'in' && mode,
    name && spell(name),
    generic ?? signatureType(type),
    initial && `default ${string === undefined ? initial : quote(string)}`,
  );
}

function signatureType(type: SqlType): string {
  if (type.kind === 'row' && type.fields.length === 0) return 'row';
  return type.kind === 'money' && type.scale === null ? 'money' : spellType(type);
}

function modifiers({ modifiers: given }: Routine): string {
  return options(
    given.variant ? 'variant' : 'not variant',
    given.handlesNulls && 'handlesnulls',
    given.iterator && 'iterator',
    given.parallelizable && 'parallelizable',
    given.internal && 'internal',
    setting('percall_cost', given.perCallCost),
    setting('selconst', given.selectivity),
    setting('commutator', given.commutator && spell(given.commutator)),
    setting('negator', given.negator && spell(given.negator)),
    setting('class', given.vpClass && quote(given.vpClass)),
    setting('stack', given.stack),
  );
}

export function triggerStatement(
  { relations }: Catalog,
  trigger: Trigger,
  mayExist: boolean,
): ScriptStatement {
  const { event, columns, oldName, newName, actions } = trigger;
  const subject = relations.get(trigger.tableId);
  const heading = words(
    'create trigger',
    mayExist && 'if not exists',
    owned(trigger),
    subject.kind === 'view' && 'instead of',
    event,
    columns && `of ${list(columns.map((at) => subject.columns[at]!.name)).slice(1, -1)}`,
    `on ${owned(subject)}`,
    (oldName ?? newName) && 'referencing',
    oldName && `old as ${spell(oldName)}`,
    newName && `new as ${spell(newName)}`,
  );
  return {
    sql: words(`${heading}\n  ${actions}`, trigger.disabled && 'disabled'),
    delimited: trigger.delimitedIdentifiers || needsDelimident(heading),
  };
}
