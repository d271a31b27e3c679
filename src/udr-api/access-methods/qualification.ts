/**
 * A qualification is a tree: AND and OR nodes over leaves, each of which is one call of a strategy
 * function on a key part and a constant. A scan must return every row that meets the tree. It may
 * return more, as the server tests each row again.
 */
import {
  MI_BOOLOP_AND,
  MI_BOOLOP_NONE,
  MI_BOOLOP_OR,
  MI_FALSE,
  MI_VALUE_NOT_EVALUATED,
  MI_VALUE_TRUE,
  type mi_boolean,
} from '../constants.ts';
import type { MI_AM_QUAL_DESC, MI_DATUM, MI_ROW, MI_TYPEID } from '../handles.ts';
import { miBoolean, unwrap } from '../internal/descriptors.ts';
import type { Qualification, QualificationLeaf } from '../internal/method-descriptors.ts';
import { host } from '../internal/host.ts';
import { typeId } from '../internal/type-facts.ts';

const BOOLOPS = { leaf: MI_BOOLOP_NONE, and: MI_BOOLOP_AND, or: MI_BOOLOP_OR };

function node(descriptor: MI_AM_QUAL_DESC): Qualification {
  return unwrap('MI_AM_QUAL_DESC', descriptor);
}

function leaf(descriptor: MI_AM_QUAL_DESC): QualificationLeaf {
  const qualification = node(descriptor);
  if (qualification.kind === 'leaf') return qualification;
  const operator = qualification.kind.toUpperCase();
  throw new TypeError(`This qualification is an ${operator} of others: check mi_qual_issimple`);
}

function childrenOf(qualification: Qualification): readonly Qualification[] {
  return qualification.kind === 'leaf' ? [] : qualification.children;
}

/** Whether the node is a leaf. */
export function mi_qual_issimple(qd: MI_AM_QUAL_DESC): mi_boolean {
  return miBoolean(node(qd).kind === 'leaf');
}

/** `MI_BOOLOP_AND`, `MI_BOOLOP_OR`, or `MI_BOOLOP_NONE` for a leaf. */
export function mi_qual_boolop(qd: MI_AM_QUAL_DESC): number {
  return BOOLOPS[node(qd).kind];
}

/** How many children an AND or an OR has. A leaf has none. */
export function mi_qual_nquals(qd: MI_AM_QUAL_DESC): number {
  return childrenOf(node(qd)).length;
}

/** Child `n`, counted from 0. A leaf gives itself. */
export function mi_qual_qual(qd: MI_AM_QUAL_DESC, n: number): MI_AM_QUAL_DESC {
  const parent = node(qd);
  const child = parent.kind === 'leaf' ? parent : parent.children[n];
  if (!child) throw new RangeError(`The qualification has no child ${n}`);
  return child;
}

/** The function's position in the STRATEGIES of the operator class, from 0; for a table -1. */
export function mi_qual_stratnum(qd: MI_AM_QUAL_DESC): number {
  return leaf(qd).strategy;
}

/** Operators arrive as functions: `=` is `equal`. */
export function mi_qual_funcname(qd: MI_AM_QUAL_DESC): string {
  return leaf(qd).functionName;
}

/** The function's procid; 0 for a built-in comparison. */
export function mi_qual_funcid(qd: MI_AM_QUAL_DESC): number {
  return leaf(qd).routineId;
}

/** Which key part, or column of a table, the function is called on, from 0. */
export function mi_qual_column(qd: MI_AM_QUAL_DESC): number {
  return leaf(qd).keyPart;
}

/** Whether the constant is the first argument and the key the second. */
export function mi_qual_commuteargs(qd: MI_AM_QUAL_DESC): mi_boolean {
  return miBoolean(leaf(qd).commuted);
}

/** Whether the call is under NOT. */
export function mi_qual_negate(qd: MI_AM_QUAL_DESC): mi_boolean {
  return miBoolean(leaf(qd).negated);
}

/** Whether the function has HANDLESNULLS. No other is given a NULL constant in a scan. */
export function mi_qual_handlenull(qd: MI_AM_QUAL_DESC): mi_boolean {
  return miBoolean(leaf(qd).handlesNulls);
}

/** Whether the call has an OUT parameter that a variable of the statement takes. `n` is 0. */
export function mi_qual_needoutput(qd: MI_AM_QUAL_DESC, n: number): mi_boolean {
  return miBoolean(leaf(qd).output !== undefined && n === 0);
}

/**
 * Gives the OUT parameter its value for the entry that am_getnext returns next, or adds to its
 * batch next. For an entry without one, the server calls the function to get it.
 */
export function mi_qual_setoutput(
  qd: MI_AM_QUAL_DESC,
  n: number,
  value: MI_DATUM | null,
  isNull: mi_boolean = MI_FALSE,
): void {
  const { output, functionName } = leaf(qd);
  if (!output || n !== 0) {
    throw new RangeError(
      `This call of ${functionName} has no output ${n}: check mi_qual_needoutput`,
    );
  }
  output.value = isNull || value === null ? null : output.marshal.fromModule(value);
}

/** In am_scancost only literals are known; any other constant is `null` there. */
export function mi_qual_constant<T extends MI_DATUM = MI_DATUM>(qd: MI_AM_QUAL_DESC): T {
  const { constant } = leaf(qd);
  const value = constant?.value ?? null;
  return (constant && value !== null ? constant.marshal.toModule(value) : null) as T;
}

/** The type that the constant has when the method gets it; `null` if the leaf has none. */
export function mi_qual_constant_typeid(qd: MI_AM_QUAL_DESC): MI_TYPEID | null {
  const { constant } = leaf(qd);
  return constant ? typeId(constant.marshal.type) : null;
}

/** Has the statement planned anew, and so am_scancost asked again, before it next runs. */
export function mi_qual_setreopt(qd: MI_AM_QUAL_DESC): void {
  node(qd);
  host().sql.replan();
}

/** Whether the leaf has a constant, and that is NULL. */
export function mi_qual_constisnull(qd: MI_AM_QUAL_DESC): mi_boolean {
  return miBoolean(leaf(qd).constant?.value === null);
}

/** The constant if it is written in the statement, else `null`. */
export function mi_qual_constant_nohostvar<T extends MI_DATUM = MI_DATUM>(
  qd: MI_AM_QUAL_DESC,
): T | null {
  return leaf(qd).constant?.source === 'literal' ? mi_qual_constant<T>(qd) : null;
}

/** Whether the constant is a NULL that is written in the statement. */
export function mi_qual_constisnull_nohostvar(qd: MI_AM_QUAL_DESC): mi_boolean {
  const { constant } = leaf(qd);
  return miBoolean(constant?.source === 'literal' && constant.value === null);
}

/** Whether the constant comes from a parameter or a variable. */
export function mi_qual_const_depends_hostvar(qd: MI_AM_QUAL_DESC): mi_boolean {
  return miBoolean(leaf(qd).constant?.source === 'parameter');
}

/** Whether the constant comes from another table, and so differs from pass to pass. */
export function mi_qual_const_depends_outer(qd: MI_AM_QUAL_DESC): mi_boolean {
  return miBoolean(leaf(qd).constant?.source === 'outer');
}

/** The verdict on a node, as an `MI_VALUE_*` constant. It starts as `MI_VALUE_NOT_EVALUATED`. */
export function mi_qual_value(qd: MI_AM_QUAL_DESC): number {
  return node(qd).verdict;
}

/** Records the method's own verdict on a node, which `mi_eval_am_qual` then takes as it is. */
export function mi_qual_setvalue(qd: MI_AM_QUAL_DESC, verdict: number): void {
  node(qd).verdict = verdict;
}

/** Forgets every verdict in the tree. */
export function mi_init_am_qual(qd: MI_AM_QUAL_DESC): void {
  const qualification = node(qd);
  qualification.verdict = MI_VALUE_NOT_EVALUATED;
  childrenOf(qualification).forEach(mi_init_am_qual);
}

/** Has the server decide, for a key or a table's row, the nodes that have no verdict yet. */
export function mi_eval_am_qual(row: MI_ROW, qd: MI_AM_QUAL_DESC): mi_boolean {
  const { values } = unwrap('MI_ROW', row);
  const holds = (part: Qualification): boolean => {
    if (part.verdict !== MI_VALUE_NOT_EVALUATED) return part.verdict === MI_VALUE_TRUE;
    if (part.kind === 'leaf') return part.accepts(values[part.keyPart] ?? null);
    return part.kind === 'and' ? part.children.every(holds) : part.children.some(holds);
  };
  return miBoolean(holds(node(qd)));
}
