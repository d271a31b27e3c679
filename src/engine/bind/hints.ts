import type { Table } from '../../catalog/objects.ts';
import type { Directive } from '../../parser/ast/queries.ts';
import type { Binder } from './binder.ts';
import type { AccessHint } from './relation.ts';

const ACCESS_KINDS = ['full', 'avoid_full', 'index', 'avoid_index'] as const;

/** The optimizer hints of one query block. One that cannot be followed gives a warning. */
export class Hints {
  readonly ordered: boolean;
  private readonly unused: Set<Directive>;

  constructor(
    private readonly binder: Binder,
    directives: readonly Directive[],
  ) {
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
      if (unknown === undefined) hints.push({ kind, indexes });
      else this.warn(directive, `table ${table.name} has no index ${unknown}`);
    }
    return hints;
  }

  reportUnused(): void {
    for (const directive of this.unused) {
      const isKnown = ACCESS_KINDS.some((kind) => kind === directive.name);
      this.warn(directive, isKnown ? 'the FROM clause has no such table' : 'it is not supported');
    }
  }

  private warn({ name, args }: Directive, reason: string): void {
    const written = name.toUpperCase() + (args.length > 0 ? `(${args.join(' ')})` : '');
    this.binder.warnings.push(`The hint ${written} was not followed: ${reason}.`);
  }
}
