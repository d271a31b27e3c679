/** The statements that make types, casts, aggregates, access methods and operator classes. */
import type { Catalog } from '../../catalog/catalog.ts';
import type { AccessMethod, Aggregate, Cast, Opclass } from '../../catalog/objects.ts';
import type { OpclassFunction, UserType } from '../../catalog/objects.ts';
import { quote } from '../../types/families/quoting.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { typeFamily } from '../../types/type-names.ts';
import { options, owned, setting, spell, spellField, spellType, words } from './spelling.ts';

/** A distinct type comes with two casts. One that has since been dropped or replaced has to go. */
export function typeStatements(catalog: Catalog, object: UserType): string[] {
  const { type, supertypeId } = object;
  const name = owned(object);
  if (type.kind === 'distinct') {
    const pairs: [SqlType, SqlType][] = [
      [type, type.source],
      [type.source, type],
    ];
    const changed = pairs.filter((pair) => !isAutomatic(catalog.cast(...pair)));
    return [
      `create distinct type ${name} as ${spellType(type.source)}`,
      ...changed.map((pair) => `drop cast (${pair.map(spellType).join(' as ')})`),
    ];
  }
  if (type.kind === 'row') {
    const supertype = supertypeId === undefined ? undefined : catalog.types.get(supertypeId);
    const own = type.fields.slice(
      supertype?.type.kind === 'row' ? supertype.type.fields.length : 0,
    );
    const fields = own.length > 0 && options(...own.map(spellField));
    return [words('create row type', name, fields, supertype && `under ${spell(supertype.name)}`)];
  }
  if (type.kind !== 'opaque') return [];
  const modifiers = options(
    setting('internallength', type.varying ? 'variable' : type.length),
    type.varying && setting('maxlen', type.unlimited ? 'unlimited' : type.length),
    setting('alignment', object.alignment),
    object.byValue && 'passedbyvalue',
    object.cannotHash && 'cannothash',
    type.parameterized && 'parameterized',
  );
  return [`create opaque type ${name} ${modifiers}`];
}

/** Whether it is just what CREATE DISTINCT TYPE makes. */
function isAutomatic(cast: Cast | undefined): boolean {
  if (!cast || cast.implicit || cast.routineName !== undefined) return false;
  const { source, target } = cast;
  const isSourceOf = (base: SqlType, type: SqlType): boolean =>
    type.kind === 'distinct' && typeFamily(type.source) === typeFamily(base);
  return isSourceOf(source, target) || isSourceOf(target, source);
}

export function castStatements(cast: Cast): string[] {
  if (isAutomatic(cast)) return [];
  const { source, target, implicit, routineName } = cast;
  const body = words(
    spellType(source),
    'as',
    spellType(target),
    routineName && `with ${spell(routineName)}`,
  );
  return [`create ${implicit ? 'implicit' : 'explicit'} cast (${body})`];
}

export function aggregateStatement(aggregate: Aggregate): string {
  const steps = (['init', 'iter', 'combine', 'final'] as const).map((step) =>
    setting(step, aggregate[step] && spell(aggregate[step])),
  );
  const all = options(...steps, aggregate.handlesNulls && 'handlesnulls');
  return `create aggregate ${owned(aggregate)} with ${all}`;
}

export function methodStatement({ routines }: Catalog, method: AccessMethod): string {
  const purposes = [
    ...Object.entries(method.functions).map(
      ([purpose, id]) => `${purpose} = ${spell(routines.get(id).name)}`,
    ),
    ...method.flags,
    `am_sptype = ${quote(method.spaceType)}`,
    `am_costfactor = ${method.costFactor}`,
  ];
  return `create ${method.kind} access_method ${owned(method)} (\n  ${purposes.join(',\n  ')})`;
}

export function opclassStatements({ methods }: Catalog, opclass: Opclass): string[] {
  const method = methods.get(opclass.methodId);
  const entry = ({ name, signature }: OpclassFunction): string =>
    spell(name) + (signature ? options(...signature.map(spellType)) : '');
  const entries = (all: readonly OpclassFunction[]): string =>
    all.length > 0 ? options(...all.map(entry)) : '(none)';
  const creation =
    `create opclass ${owned(opclass)} for ${spell(method.name)}\n` +
    `  strategies ${entries(opclass.strategies)}\n  support ${entries(opclass.support)}`;
  if (method.defaultOpclassId !== opclass.id) return [creation];
  return [
    creation,
    `alter access_method ${spell(method.name)} add am_defopclass = ${spell(opclass.name)}`,
  ];
}
