/**
 * How the parser decides what to enter. Chevrotain's stock LL(k) tables are built up front, grow
 * with the square of the keywords once each can be a name, and overlook guards inside the rules
 * they look into. This strategy compares the next tokens with each alternative's openings instead,
 * and works those out when a decision is first met.
 */
import {
  LLkLookaheadStrategy,
  tokenMatcher,
  type ILookaheadValidationError,
  type IToken,
  type TokenType,
} from 'chevrotain';
import { bodyOf, type Guard, type Label, type Lookahead, type Node } from './syntax.ts';

/** One way for a piece of grammar to start. It has no tokens if the piece can be empty. */
export interface Opening {
  readonly types: readonly TokenType[];
  readonly guards: readonly Guard[];
  readonly label?: Label;
}

export interface Cursor extends Lookahead {
  tokenAt(distance: number): IToken;
  /** Notes what could have stood here, in case a syntax error follows. */
  passOver(decision: Decision): void;
}

interface Candidate extends Opening {
  readonly alternative: number;
}

/** A point in the grammar where one of some alternatives, or none, is entered. */
export class Decision {
  private all: Candidate[] | undefined;
  private readonly byFirstToken = new Map<TokenType, Candidate[]>();

  constructor(
    private readonly alternatives: readonly Node[],
    private readonly label?: Label,
  ) {}

  get openings(): readonly Candidate[] {
    this.all ??= this.alternatives.flatMap((node, alternative) =>
      openingsOf(node).map((opening) => ({ ...relabelled(opening, this.label), alternative })),
    );
    return this.all;
  }

  choose(cursor: Cursor): number | undefined {
    for (const candidate of this.candidatesFor(cursor.tokenAt(1))) {
      if (matchedLength(candidate, cursor) < candidate.types.length) continue;
      if (!guardsAgree(candidate, cursor)) continue;
      if (candidate.types.length === 0) cursor.passOver(this);
      return candidate.alternative;
    }
    cursor.passOver(this);
    return undefined;
  }

  /** Openings that can never be chosen, because an earlier alternative always takes them. */
  shadowedOpenings(): Opening[] {
    const unguarded = this.openings.filter(({ guards }) => guards.length === 0);
    return unguarded.filter((later) =>
      unguarded.some(
        (earlier) =>
          earlier.alternative < later.alternative &&
          earlier.types.every((type, index) => includes(type, later.types[index])),
      ),
    );
  }

  private candidatesFor(next: IToken): Candidate[] {
    let candidates = this.byFirstToken.get(next.tokenType);
    if (!candidates) {
      candidates = this.openings.filter(({ types: [type] }) => !type || tokenMatcher(next, type));
      this.byFirstToken.set(next.tokenType, candidates);
    }
    return candidates;
  }
}

/** How many of the opening's tokens are there. */
export function matchedLength({ types }: Opening, cursor: Cursor): number {
  let length = 0;
  while (length < types.length && tokenMatcher(cursor.tokenAt(length + 1), types[length]!)) {
    length += 1;
  }
  return length;
}

export function guardsAgree({ guards }: Opening, cursor: Cursor): boolean {
  return guards.length === 0 || guards.every((guard) => guard(cursor));
}

function includes(type: TokenType, other: TokenType | undefined): boolean {
  return type === other || (other?.CATEGORIES?.includes(type) ?? false);
}

const EMPTY: Opening = { types: [], guards: [] };
const knownOpenings = new Map<Node, readonly Opening[]>();

function openingsOf(node: Node): readonly Opening[] {
  const openings = knownOpenings.get(node) ?? findOpenings(node);
  knownOpenings.set(node, openings);
  return openings;
}

function findOpenings(node: Node): readonly Opening[] {
  switch (node.kind) {
    case 'token':
      return [{ types: [node.type], guards: [] }];
    case 'phrase':
      return [{ types: node.types, guards: [] }];
    case 'sequence':
      return sequenceOpenings(node.parts);
    case 'choice':
      return node.alternatives.flatMap(openingsOf);
    case 'optional':
    case 'many':
      return [...openingsOf(node.body), EMPTY];
    case 'nested':
      return openingsOf(node.body);
    case 'rule':
      return openingsOf(bodyOf(node.rule));
    case 'guarded':
      return openingsOf(node.body).map((opening) => ({
        ...opening,
        guards: [node.guard, ...opening.guards],
      }));
    case 'labelled':
      return openingsOf(node.body).map((opening) => relabelled(opening, node.label));
  }
}

/** An outer label replaces an inner one, but what is unlisted stays so. */
function relabelled(opening: Opening, label: Label | undefined): Opening {
  return label === undefined || opening.label === null ? opening : { ...opening, label };
}

function sequenceOpenings([first, ...rest]: readonly Node[]): readonly Opening[] {
  if (!first) return [EMPTY];
  const openings = openingsOf(first);
  const solid = openings.filter(({ types }) => types.length > 0);
  return solid.length === openings.length ? solid : [...solid, ...sequenceOpenings(rest)];
}

export class OpeningStrategy extends LLkLookaheadStrategy {
  /** The parser sets this before each decision, so that Chevrotain need keep nothing for any. */
  upcoming: Decision | undefined;
  private readonly decisions = new Map<string, Decision[]>();

  constructor(private readonly cursor: Cursor) {
    super({ maxLookahead: 1 });
  }

  /** For validation. Returns the decision's number within its rule. */
  addDecision(ruleName: string, decision: Decision): number {
    const decisions = this.decisions.get(ruleName) ?? [];
    this.decisions.set(ruleName, decisions);
    return decisions.push(decision) - 1;
  }

  override buildLookaheadForAlternation(): () => number | undefined {
    return () => this.upcoming!.choose(this.cursor);
  }

  override buildLookaheadForOptional(): () => boolean {
    return () => this.upcoming!.choose(this.cursor) !== undefined;
  }

  override validateAmbiguousAlternationAlternatives(): ILookaheadValidationError[] {
    return [...this.decisions].flatMap(([ruleName, decisions]) =>
      decisions
        .flatMap((decision) => decision.shadowedOpenings())
        .map(({ types }) => types.map((type) => type.name).join(' '))
        .map((opening) => ({ message: `In ${ruleName}, an earlier alternative hides ${opening}` })),
    );
  }
}
