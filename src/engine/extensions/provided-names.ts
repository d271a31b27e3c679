/** The names that a package's script creates. */
import { COMPARISON_NAMES } from '../bind/comparisons.ts';
import { CONDITIONAL_NAMES } from '../bind/conditionals.ts';
import { builtinFunction, builtinProcedure } from '../builtins/index.ts';
import type { ExtensionScript } from './scripts.ts';

/** By the word after CREATE, the tag of the catalog's set. */
const SETS: Readonly<Record<string, string>> = {
  type: 'type',
  function: 'routine',
  procedure: 'routine',
  table: 'relation',
  view: 'relation',
  sequence: 'relation',
  synonym: 'relation',
  opclass: 'opclass',
  access_method: 'method',
};

/** Any misspelt name leads here, so the statements are not parsed in full. */
const CREATION = new RegExp(
  `^create\\s+(?:\\w+\\s+)?(${Object.keys(SETS).join('|')})\\s+(?:\\w+\\.)?(\\w+)`,
);

/** Every type may have functions of these names, so a call of one asks for no package. */
const SUPPORT_FUNCTIONS = ['compare', 'hash', 'assign', 'destroy', 'update', 'deepcopy'];

const createdNames = new WeakMap<ExtensionScript, ReadonlySet<string>>();

export function createsName(script: ExtensionScript, set: string, name: string): boolean {
  if (!createdNames.has(script)) createdNames.set(script, new Set(namesIn(script)));
  return createdNames.get(script)!.has(`${set} ${name}`);
}

function namesIn(script: ExtensionScript): string[] {
  return script.versions.flat().flatMap(({ sql }) => {
    const [, noun, name] = CREATION.exec(sql.toLowerCase()) ?? [];
    return noun ? `${SETS[noun]} ${name}` : [];
  });
}

export function isCommonFunction(name: string): boolean {
  const names = [...SUPPORT_FUNCTIONS, ...CONDITIONAL_NAMES, ...Object.values(COMPARISON_NAMES)];
  return names.includes(name) || (builtinFunction(name) ?? builtinProcedure(name)) !== undefined;
}
