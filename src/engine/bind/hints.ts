import type { Table } from '../../catalog/objects.ts';
import type { Directive } from '../../parser/ast/queries.ts';
import type { Binder } from './binder.ts';
import type { AccessHint, JoinHint } from './relation.ts';

const ACCESS_KINDS = ['full', 'avoid_full', 'index', 'avoid_index'] as const;

/** There are two methods, so avoiding one is asking for the other. */
const JOIN_METHODS = new Map<string, JoinHint['method']>([
  ['use_nl', 'nestedLoop'],
  ['avoid_hash', 'nestedLoop'],
  ['use_hash', 'hashJoin'],
  ['avoid_nl', 'hashJoin'],
]);

export function directiveText({ name, args }: Directive): string {
  return name.toUpperCase() + (args.length > 0 ? `(${args.join(' ')})` : '');
}

/** Warns that a hint has no effect. */
export function declineHint(binder: Binder, directive: Directive, reason: string): void {
  binder.planner.directives.set(directive, false);
  const warning = `The hint ${directiveText(directive)} was not followed: ${reason}.`;
  if (!binder.warnings.includes(warning)) binder.warnings.push(warning);
}

/** The optimizer hints of one query block. One that cannot be followed gives a warning. */
export class Hints {
  readonly ordered: boolean;
  private readonly unused: Set<Directive>;

  constructor(
    private readonly binder: Binder,
    written: readonly Directive[],
    private readonly hasJoin = false,
  ) {
    const directives = written.flatMap(oneForEachTable);
    for (const directive of directives) binder.planner.directives.set(directive, true);
    this.ordered = directives.some(({ name }) => name === 'ordered');
    this.unused = new Set(directives.filter(({ name }) => name !== 'ordered'));
  }

  /** Takes the hints that name a table. */
  accessTo(table: Table, alias: string): AccessHint[] {
    const known = this.binder.context.catalog.indexesOf(table).map(({ name }) => name);
    const hints: AccessHint[] = [];
    for (const directive of this.unused) {
      const kind = ACCESS_KINDS.find((each) => each === directive.name);
      const [target, ...indexes] = directive.args;
      if (!kind || target !== alias) continue;
      this.unused.delete(directive);
      const unknown = indexes.find((name) => !known.includes(name));
      if (unknown === undefined) hints.push({ kind, indexes, directive });
      else declineHint(this.binder, directive, `table ${table.name} has no index ${unknown}`);
    }
    return hints;
  }

  /** Takes the first hint that says how to join an entry of FROM. */
  joinOf(alias: string | undefined): JoinHint | undefined {
    if (!this.hasJoin || alias === undefined) return undefined;
    for (const directive of this.unused) {
      const method = JOIN_METHODS.get(directive.name);
      const [target, role] = directive.args[0]?.split('/') ?? [];
      const side = (['build', 'probe'] as const).find((each) => each === role);
      if (!method || target !== alias || role !== side) continue;
      if (side && directive.name !== 'use_hash') continue;
      this.unused.delete(directive);
      return { method, side, directive };
    }
    return undefined;
  }

  reportUnused(): void {
    for (const directive of this.unused) declineHint(this.binder, directive, whyUnused(directive));
  }
}

/** `USE_NL(a, b)` is two hints. */
function oneForEachTable(directive: Directive): Directive[] {
  const { name, args } = directive;
  if (!JOIN_METHODS.has(name) || args.length === 0) return [directive];
  const targets = args.join(' ').replace(/ ?\/ ?/g, '/');
  return targets.split(' ').map((target) => ({ name, args: [target] }));
}

function whyUnused({ name }: Directive): string {
  if (JOIN_METHODS.has(name)) return 'it fits no join of the FROM clause';
  const isKnown = ACCESS_KINDS.some((kind) => kind === name);
  return isKnown ? 'the FROM clause has no such table' : 'it is not supported';
}
