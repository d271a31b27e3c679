/** Containers are names in TSContainerTable. Where elements lie does not depend on them. */
import {
  asOwnerOf,
  execute,
  query,
  queryValue,
  statementState,
  typeText,
} from '../../udr-api/index.ts';
import { typeNamed } from './descriptors.ts';
import { refuse } from './refuse.ts';
import type { Header } from './series/header.ts';
import { allInstances } from './series/instances.ts';
import { subtypeNamed } from './series/subtype.ts';

const AUTOMATIC_POOL = 'autopool';
const AUTOMATIC_NAME = /^autopool\d{8}$/;
const DEFAULT_KILOBYTES = 16;

export interface ContainerOptions {
  readonly space?: string | null;
  readonly size?: number | null;
  readonly growth?: number | null;
  readonly pool?: string;
}

export function createContainer(name: string, rowType: string, options: ContainerOptions): void {
  if (!/^[^\s(),'"]{1,128}$/.test(name)) {
    refuse(
      `'${name}' cannot name a container. Use up to 128 characters, with no blank, comma, quote or parenthesis.`,
    );
  }
  if (subtypeIn(name) !== undefined) refuse(`Container ${name} already exists.`);
  const subtype = subtypeNamed(typeText(typeNamed(rowType))).name;
  const kilobytes = (size?: number | null): number => (size && size > 0 ? size : DEFAULT_KILOBYTES);
  const partition = [
    name,
    options.space ?? '-',
    kilobytes(options.size),
    kilobytes(options.growth),
  ];
  changeContainers('INSERT INTO TSContainerTable VALUES (?, ?, ?, 0, ?)', [
    name,
    subtype,
    partition.join(' '),
    options.pool ?? null,
  ]);
}

export function destroyContainer(name: string): void {
  if (subtypeIn(name) === undefined) refuse(`There is no container ${name}.`);
  for (const { header, owner } of allInstances()) {
    if (header.container !== name) continue;
    refuse(`Container ${name} holds time series of table ${owner.table}. Delete those first.`);
  }
  changeContainers('DELETE FROM TSContainerTable WHERE name = ?', [name]);
}

/**
 * The container that a series asks for, if it does. An automatic name is only a wish, so that a
 * series can be loaded into another database from its text.
 */
export function requireContainer({ container, subtype }: Header): string | undefined {
  if (container === undefined) return undefined;
  const held = subtypeIn(container);
  if (held === subtype) return container;
  if (AUTOMATIC_NAME.test(container)) return undefined;
  return refuse(
    held === undefined
      ? `There is no container ${container}. Create it with TSContainerCreate, or leave it out.`
      : `Container ${container} is for elements of ${held}, not of ${subtype}.`,
  );
}

const chosen = statementState(() => new Map<string, string>());

/** The container that a series asks for, or else one of the automatic pool. */
export function containerFor(header: Header): string {
  const [choices, key] = [chosen(), `${header.subtype} ${header.container ?? ''}`];
  if (!choices.has(key)) choices.set(key, requireContainer(header) ?? automatic(header.subtype!));
  return choices.get(key)!;
}

function automatic(subtype: string): string {
  const sql = 'SELECT name, subtype, pool FROM TSContainerTable ORDER BY name';
  const all = [...query<[string, string, string | null]>(sql)];
  const [pooled] = all.find(([, held, pool]) => held === subtype && pool === AUTOMATIC_POOL) ?? [];
  if (pooled !== undefined) return pooled;
  for (let number = 0; ; number++) {
    const name = AUTOMATIC_POOL + String(number).padStart(8, '0');
    if (all.some(([taken]) => taken === name)) continue;
    createContainer(name, subtype, { pool: AUTOMATIC_POOL });
    return name;
  }
}

/** Users change the table only through these routines. */
function changeContainers(sql: string, values: readonly (string | null)[]): void {
  asOwnerOf('tscontainertable', () => execute(sql, values));
}

function subtypeIn(container: string): string | undefined {
  return queryValue<string>('SELECT subtype FROM TSContainerTable WHERE name = ?', [container]);
}
