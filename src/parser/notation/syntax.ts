/**
 * The notation that the grammar is written in. Chevrotain's own wants every rule in one class,
 * every repeated call numbered by hand and every action shielded from its recording pass. This one
 * only describes rules, as typed data; `parser.ts` makes the Chevrotain calls.
 *
 *     function dropIndex(): Syntax<Drop<'dropIndex'>> {
 *       return seq('DROP INDEX', flag('IF EXISTS'), objectName).map(
 *         (ifExists, name) => ({ kind: 'dropIndex', name, ifExists }),
 *       );
 *     }
 *
 * A function without parameters is a rule, and is referred to without calling it.
 *
 * A string is a phrase: keywords and symbols, with `A|B` for either and `[A]` for optional. It
 * yields no value. Whatever starts with a phrase is entered only if all of the phrase is there,
 * which is how `if` can still name an index above. Nothing ever backtracks.
 */
import type { IToken, TokenType } from 'chevrotain';
import { notSupported } from '../../types/sql-error.ts';
import { Span } from '../source.ts';
import { isSymbol, tokenTypeOf } from '../tokens.ts';

export type Node =
  | { readonly kind: 'token'; readonly type: TokenType }
  | { readonly kind: 'phrase'; readonly types: readonly TokenType[] }
  | { readonly kind: 'sequence'; readonly parts: readonly Node[]; readonly build: Build }
  | { readonly kind: 'choice'; readonly alternatives: readonly Node[] }
  | { readonly kind: 'optional' | 'many' | 'nested'; readonly body: Node }
  | { readonly kind: 'rule'; readonly rule: Rule<unknown> }
  | { readonly kind: 'guarded'; readonly body: Node; readonly guard: Guard }
  | { readonly kind: 'labelled'; readonly body: Node; readonly label: Label };

/** What syntax errors call a piece of grammar; `null` leaves it out of them. */
export type Label = string | null;

type Build = (...valuesThenSpan: unknown[]) => unknown;

/** The tokens around the parser's position. The next one is at distance 1, the last read at 0. */
export interface Lookahead {
  /** How many tokens have been read. */
  readonly position: number;
  /** The name of the token's type: `SELECT`, `(`, `word`, `string`, `number`, `EOF`... */
  peek(distance: number): string;
  isName(distance: number): boolean;
  /** The distance of the `)` that closes the `(` at `distance`. */
  closer(distance: number): number;
}

export type Guard = (ahead: Lookahead) => boolean;

/** A piece of grammar that yields a `T`. */
export interface Syntax<T> {
  readonly node: Node;
  /** Never set; it carries the type. */
  readonly yields?: T;
}

export type Rule<T> = () => Syntax<T>;
export type Part<T> = Syntax<T> | Rule<T>;
type Element = Part<unknown> | string;

/** The value of a phrase, which sequences leave out. */
export const NOTHING = Symbol('nothing');
export type Nothing = typeof NOTHING;

type ValuesOf<Elements> = Elements extends [infer First, ...infer Rest]
  ? [...ValueOf<First>, ...ValuesOf<Rest>]
  : [];
type ValueOf<E> = E extends string
  ? []
  : E extends Rule<infer T>
    ? Kept<T>
    : E extends Syntax<infer T>
      ? Kept<T>
      : never;
type Kept<T> = [T, Nothing] extends [Nothing, T] ? [] : [T];
type OnlyValue<Elements> = ValuesOf<Elements> extends [infer T, ...unknown[]] ? T : Nothing;

interface Sequence<Values extends unknown[]> {
  /** `build` gets the value of each element that has one, and then the span of them all. */
  map<T>(build: (...values: [...Values, Span]) => T): Syntax<T>;
}

export function seq<E extends Element[]>(...elements: E): Sequence<ValuesOf<E>> {
  const parts = elements.map(nodeOf);
  return { map: (build) => ({ node: { kind: 'sequence', parts, build: build as Build } }) };
}

/** `seq(body).map(build)`, for where the type of `body` is itself a parameter. */
export function map<T, U>(body: Part<T>, build: (value: T, span: Span) => U): Syntax<U> {
  return { node: { kind: 'sequence', parts: [nodeOf(body)], build: build as Build } };
}

/** A sequence in which one element has a value. Yields that value. */
export function pick<E extends Element[]>(...elements: E): Syntax<OnlyValue<E>> {
  const parts = elements.map(nodeOf);
  const build: Build = (value) => (value instanceof Span ? NOTHING : value);
  return { node: parts.length === 1 ? parts[0]! : { kind: 'sequence', parts, build } };
}

/** The first alternative that the next tokens can start. */
export function choice<T>(...alternatives: Part<T>[]): Syntax<T> {
  return { node: { kind: 'choice', alternatives: alternatives.map(nodeOf) } };
}

export function optional<E extends Element[]>(...elements: E): Syntax<OnlyValue<E> | undefined> {
  return { node: { kind: 'optional', body: pick(...elements).node } };
}

/** Zero or more. */
export function many<E extends Element[]>(...elements: E): Syntax<OnlyValue<E>[]> {
  return { node: { kind: 'many', body: pick(...elements).node } };
}

export function token(type: TokenType): Syntax<IToken> {
  return { node: { kind: 'token', type } };
}

/** Entered only if the guard agrees: for decisions that the opening phrase cannot make. */
export function when<E extends Element[]>(guard: Guard, ...elements: E): Syntax<OnlyValue<E>> {
  return { node: { kind: 'guarded', body: pick(...elements).node, guard } };
}

/** Counts toward the nesting limit. Every cycle of rules must pass through one of these. */
export function nested<T>(body: Part<T>): Syntax<T> {
  return { node: { kind: 'nested', body: nodeOf(body) } };
}

/** Syntax errors say that `label` was expected, instead of listing the ways to start `body`. */
export function labelled<T>(label: string, body: Part<T>): Syntax<T> {
  return { node: { kind: 'labelled', body: nodeOf(body), label } };
}

/** Left out of what syntax errors say was expected: too rare, or possible almost anywhere. */
export function unlisted<T>(body: Part<T>): Syntax<T> {
  return { node: { kind: 'labelled', body: nodeOf(body), label: null } };
}

/** One or more, with `separator` between. */
export function repeated<T>(item: Part<T>, separator: Syntax<Nothing> | string = ''): Syntax<T[]> {
  const parts = [nodeOf(item), many(separator, item).node];
  // An item without a value leaves only the rest and the span.
  const build: Build = (first, rest) => (Array.isArray(rest) ? [first, ...rest] : []);
  return { node: { kind: 'sequence', parts, build } };
}

export function list<T>(item: Part<T>): Syntax<T[]> {
  return repeated(item, ',');
}

export function parens<T>(body: Part<T>): Syntax<T> {
  return pick('(', body, ')') as Syntax<T>;
}

export function means<const T>(phrase: string, value: T): Syntax<T> {
  return seq(phrase).map(() => value);
}

/** Yields `fallback` if `body` is absent. */
export function orElse<T>(body: Part<T>, fallback: NoInfer<T>): Syntax<T> {
  return choice(body, means('', fallback));
}

/** Whether the phrase is there. */
export function flag(phrase: string): Syntax<boolean> {
  return orElse<boolean>(means(phrase, true), false);
}

/** Yields whichever phrase is there, in lower case. */
export function oneOf<P extends string>(...phrases: P[]): Syntax<Lowercase<P>> {
  return choice(...phrases.map((phrase) => means(phrase, phrase.toLowerCase() as Lowercase<P>)));
}

/** Yields the words of the phrase that are there, in upper case. */
export function words(phrase: string): Syntax<string[]> {
  return seq(phrase).map((span) => span.tokens.map((word) => word.tokenType.name));
}

/** Matches without yielding a value. */
export function skip(...elements: Element[]): Syntax<Nothing> {
  return seq(...elements).map(() => NOTHING);
}

/** Matches if it is there, without yielding a value. */
export function maybe(...elements: Element[]): Syntax<Nothing> {
  return skip(optional(...elements));
}

/** Informix has this and we do not. The error names `feature`, or else the phrase as found. */
export function refuse(phrase: string, feature?: string): Syntax<never> {
  return unlisted(
    seq(words(phrase)).map((found, { offset }) => {
      throw notSupported(feature ?? found.join(' '), offset);
    }),
  );
}

/** A place where an optional clause that we lack could stand. */
export function refuseIfPresent(phrase: string, feature?: string): Syntax<Nothing> {
  return maybe(refuse(phrase, feature));
}

const bodies = new Map<Rule<unknown>, Node>();

export function bodyOf(rule: Rule<unknown>): Node {
  const body = bodies.get(rule) ?? rule().node;
  bodies.set(rule, body);
  return body;
}

function nodeOf(element: Element): Node {
  if (typeof element === 'function') return { kind: 'rule', rule: element };
  if (typeof element !== 'string') return element.node;
  const alternatives = spellingsOf(element).map((spelling): Node => ({
    kind: 'phrase',
    types: spelling.map(tokenTypeOf),
  }));
  return alternatives.length === 1 ? alternatives[0]! : { kind: 'choice', alternatives };
}

/** Every way to write a phrase. One that is the start of another comes after it. */
function spellingsOf(phrase: string): string[][] {
  if (isSymbol(phrase)) return [[phrase]];
  let spellings: string[][] = [[]];
  for (const [slot, bracketed] of phrase.matchAll(/\[(.+?)\]|\S+/g)) {
    const fillings = (bracketed ?? slot).split('|').map((filling) => filling.split(' '));
    if (bracketed) fillings.push([]);
    spellings = spellings.flatMap((start) => fillings.map((filling) => [...start, ...filling]));
  }
  return spellings;
}
