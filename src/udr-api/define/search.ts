/** Turns the server's qualification into questions that a defined method can answer. */
import {
  mi_qual_boolop,
  mi_qual_column,
  mi_qual_commuteargs,
  mi_qual_constant,
  mi_qual_funcname,
  mi_qual_handlenull,
  mi_qual_issimple,
  mi_qual_negate,
  mi_qual_nquals,
  mi_qual_qual,
  mi_qual_stratnum,
} from '../access-methods/index.ts';
import { MI_BOOLOP_AND } from '../constants.ts';
import type { MI_AM_QUAL_DESC } from '../handles.ts';
import type { DefinedIndex, Part } from './defined-index.ts';
import { formFor, inForm } from './key-forms.ts';
import type { AnyCondition, Method, Strategy } from './method.ts';

/** One condition on one column, or several to combine. */
export type Search =
  | { readonly kind: 'ask'; readonly part: Part; readonly condition: AnyCondition }
  | { readonly kind: 'and' | 'or'; readonly terms: readonly Search[] };

export class SearchReader {
  /** False once a term has been left out, so that the search may find more than was asked for. */
  isComplete = true;

  constructor(private readonly index: DefinedIndex) {}

  /** `undefined` if any row may qualify. */
  read(node: MI_AM_QUAL_DESC | null): Search | undefined {
    if (!node) return undefined;
    if (mi_qual_issimple(node)) return this.readLeaf(node);

    const kind = mi_qual_boolop(node) === MI_BOOLOP_AND ? 'and' : 'or';
    const children = Array.from({ length: mi_qual_nquals(node) }, (_, n) =>
      this.read(mi_qual_qual(node, n)),
    );
    const known = children.filter((child) => child !== undefined);
    if (kind === 'or' && known.length < children.length) return undefined;
    const terms = this.index.method.scanTree ? joinedByPart(kind, known) : known;
    return terms.length > 1 ? { kind, terms } : terms[0];
  }

  private readLeaf(leaf: MI_AM_QUAL_DESC): Search | undefined {
    const { strategies, scanTree } = this.index.method;
    const label = labelOf(this.index.method, leaf);
    const isNegated = mi_qual_negate(leaf);
    if (label === undefined || mi_qual_handlenull(leaf) || (isNegated && !scanTree)) {
      this.isComplete = false;
      return undefined;
    }
    const strategy = strategies[label]!;
    const part = this.index.part(mi_qual_column(leaf), formFor(strategy))!;
    // While a plan is being made, the constant may not be known yet.
    const constant = mi_qual_constant(leaf);
    const value =
      constant === null ? undefined : inForm(part.form, strategy.args[1].fromDatum(constant));
    const call = { kind: 'call', strategy: label, value } as const;
    const condition = isNegated ? ({ kind: 'not', call } as const) : call;
    return { kind: 'ask', part, condition };
  }
}

/** Goes by name first, since the module may have changed since its operator class was created. */
function labelOf({ key, strategies }: Method, leaf: MI_AM_QUAL_DESC): string | undefined {
  const labels = Object.keys(strategies);
  const namesakes = labels.filter((label) => strategies[label]!.name === mi_qual_funcname(leaf));
  const label = namesakes.find(
    (each) => namesakes.length === 1 || each === labels[mi_qual_stratnum(leaf)],
  );
  if (label === undefined || !mi_qual_commuteargs(leaf)) return label;

  const takesTwoKeys = ({ args }: Strategy): boolean => args[1]?.name === key.name;
  const called = strategies[label]!;
  if (!takesTwoKeys(called)) return undefined;
  return labels.find(
    (each) => strategies[each]!.name === called.commutator && takesTwoKeys(strategies[each]!),
  );
}

/** Makes one question of all the terms that ask about the same part. */
function joinedByPart(kind: 'and' | 'or', terms: readonly Search[]): Search[] {
  const asked = terms.filter((term) => term.kind === 'ask');
  const joined = [...new Set(asked.map(({ part }) => part))].map((part): Search => {
    const conditions = asked.filter((term) => term.part === part).map((term) => term.condition);
    const condition = conditions.length > 1 ? { kind, terms: conditions } : conditions[0]!;
    return { kind: 'ask', part, condition };
  });
  return [...joined, ...terms.filter((term) => term.kind !== 'ask')];
}
