import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type IToken,
  type ParserMethod,
  type TokenType,
} from 'chevrotain';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { Span, type Source } from '../source.ts';
import { Delimited, Identifier, keywords, LEXED_TYPES } from '../tokens.ts';
import { TokenCursor } from './cursor.ts';
import { Decision, OpeningStrategy } from './lookahead.ts';
import { syntaxError } from './syntax-error.ts';
import { bodyOf, NOTHING, type Label, type Node, type Rule } from './syntax.ts';

/** How deep expressions, queries, joins, types and SPL blocks may lie within one another. */
export const MAX_NESTING = 200;

type Step = () => unknown;

/** The rule being translated. Chevrotain wants the uses of a token or rule in it numbered. */
interface RuleScope {
  readonly name: string;
  readonly uses: Map<unknown, number>;
  readonly isValidated: boolean;
}

/** A Chevrotain parser for the given rules and all the rules that they refer to. */
export class GrammarParser extends EmbeddedActionsParser {
  private readonly cursor: TokenCursor;
  private readonly strategy: OpeningStrategy;
  private readonly methods = new Map<Rule<unknown>, ParserMethod<[], unknown>>();
  private depth = 0;

  /** Validation is slow and the grammar does not change, so only tests ask for it. */
  constructor(entryRules: readonly Rule<unknown>[], { validate = false } = {}) {
    // Reading the rules is also what collects the keywords.
    const rules = reachableRules(entryRules);
    const cursor = new TokenCursor();
    const strategy = new OpeningStrategy(cursor);
    super([...LEXED_TYPES, Identifier, Delimited, ...keywords.values()], {
      maxLookahead: 1,
      lookaheadStrategy: strategy,
      errorMessageProvider: throwingSqlErrors(cursor),
      skipValidations: !validate,
    });
    this.cursor = cursor;
    this.strategy = strategy;
    for (const rule of rules) this.defineGrammarRule(rule, validate);
    this.performSelfAnalysis();
  }

  /** Reads all of `source` as one of the entry rules. */
  parse<T>(rule: Rule<T>, source: Source): T {
    this.cursor.start(source);
    this.depth = 0;
    // A copy, because Chevrotain appends end markers to its input.
    this.input = source.tokens.slice();
    try {
      return this.methods.get(rule)!.call(this) as T;
    } catch (error) {
      // A caller that is itself deep in the stack can run out before the limit is reached.
      throw error instanceof RangeError ? this.tooDeep('the stack has no room for it') : error;
    }
  }

  private defineGrammarRule(rule: Rule<unknown>, validate: boolean): void {
    // The number keeps apart rules of different files that share a name.
    const name = `${rule.name}_${this.methods.size}`;
    const scope = { name, uses: new Map(), isValidated: validate };
    const translated = (): Step => this.translate(bodyOf(rule), scope);
    if (validate) return void this.methods.set(rule, this.RULE(name, translated()));
    // Translating and recording rules is most of the cost of a parser, and a session uses few.
    let step: Step | undefined;
    const onDemand: Step = () =>
      this.RECORDING_PHASE ? this.outline() : (step ??= translated())();
    this.methods.set(rule, this.RULE(name, onDemand));
  }

  /** Shows Chevrotain one decision of each kind, which stands for all that a rule has. */
  private outline(): void {
    this.or(0, []);
    this.option(0, doNothing);
    this.many(0, doNothing);
  }

  private numberOf(decision: Decision, { name, isValidated }: RuleScope): number {
    return isValidated ? this.strategy.addDecision(name, decision) : 0;
  }

  /** `label` is that of a `labelled` piece which starts with `node`. */
  private translate(node: Node, scope: RuleScope, label?: Label): Step {
    switch (node.kind) {
      case 'token':
        return this.tokenStep(node.type, scope);
      case 'phrase':
        return this.phraseStep(node.types, scope);
      case 'sequence':
        return this.sequenceStep(node, scope, label);
      case 'choice':
        return this.choiceStep(node.alternatives, scope, label);
      case 'optional':
        return this.optionalStep(node.body, scope, label);
      case 'many':
        return this.manyStep(node.body, scope, label);
      case 'rule':
        return this.ruleStep(node.rule, scope);
      case 'nested':
        return this.nestedStep(node.body, scope, label);
      case 'guarded':
        return this.translate(node.body, scope, label);
      case 'labelled':
        return this.translate(node.body, scope, node.label);
    }
  }

  private tokenStep(type: TokenType, scope: RuleScope): () => IToken {
    const index = nextUse(scope, type);
    return () => {
      const token = this.consume(index, type);
      this.cursor.advance();
      return token;
    };
  }

  private phraseStep(types: readonly TokenType[], scope: RuleScope): Step {
    const steps = types.map((type) => this.tokenStep(type, scope));
    return () => {
      for (const step of steps) step();
      return NOTHING;
    };
  }

  private sequenceStep(
    { parts, build }: Node & { kind: 'sequence' },
    scope: RuleScope,
    label?: Label,
  ): Step {
    const steps = parts.map((part, at) =>
      this.translate(part, scope, at === 0 ? label : undefined),
    );
    const { cursor } = this;
    return () => {
      const start = cursor.position;
      const values: unknown[] = [];
      // Not for...of, whose stack frame is larger: this is the function that recurses most.
      for (let index = 0; index < steps.length; index++) {
        const value = steps[index]!();
        if (value !== NOTHING) values.push(value);
      }
      if (this.RECORDING_PHASE) return undefined;
      values.push(new Span(cursor.source, start, cursor.position));
      return build(...values);
    };
  }

  private choiceStep(nodes: readonly Node[], scope: RuleScope, label?: Label): Step {
    const decision = new Decision(nodes, label);
    const index = this.numberOf(decision, scope);
    const alternatives = nodes.map((node) => ({ ALT: this.translate(node, scope) }));
    return () => {
      this.strategy.upcoming = decision;
      return this.or(index, alternatives);
    };
  }

  private optionalStep(body: Node, scope: RuleScope, label?: Label): Step {
    const decision = new Decision([body], label);
    const index = this.numberOf(decision, scope);
    const step = this.translate(body, scope);
    return () => {
      this.strategy.upcoming = decision;
      return this.option(index, step);
    };
  }

  private manyStep(body: Node, scope: RuleScope, label?: Label): Step {
    const decision = new Decision([body], label);
    const index = this.numberOf(decision, scope);
    const step = this.translate(body, scope);
    return () => {
      const values: unknown[] = [];
      this.strategy.upcoming = decision;
      this.many(index, () => {
        values.push(step());
        this.strategy.upcoming = decision;
      });
      return values;
    };
  }

  private ruleStep(rule: Rule<unknown>, scope: RuleScope): Step {
    const index = nextUse(scope, rule);
    let method: ParserMethod<[], unknown> | undefined;
    return () => this.subrule(index, (method ??= this.methods.get(rule)!));
  }

  private nestedStep(body: Node, scope: RuleScope, label?: Label): Step {
    const step = this.translate(body, scope, label);
    return () => {
      if (++this.depth > MAX_NESTING) throw this.tooDeep(`the limit is ${MAX_NESTING} levels`);
      const value = step();
      this.depth -= 1;
      return value;
    };
  }

  private tooDeep(reason: string): SqlError {
    const message = `The statement is nested too deeply; ${reason}.`;
    const offset = this.cursor.source.offsetOf(this.cursor.position);
    return new SqlError(Errors.limitExceeded, message, { offset });
  }
}

function doNothing(): void {}

function nextUse({ uses }: RuleScope, used: unknown): number {
  const index = uses.get(used) ?? 0;
  uses.set(used, index + 1);
  return index;
}

function reachableRules(entryRules: readonly Rule<unknown>[]): Set<Rule<unknown>> {
  const rules = new Set(entryRules);
  function visit(node: Node): void {
    if (node.kind === 'rule') rules.add(node.rule);
    else if (node.kind === 'sequence') node.parts.forEach(visit);
    else if (node.kind === 'choice') node.alternatives.forEach(visit);
    else if ('body' in node) visit(node.body);
  }
  // Iterating over a set takes in what is added meanwhile.
  for (const rule of rules) visit(bodyOf(rule));
  return rules;
}

/** The first error ends the parse, so each is thrown where Chevrotain asks for its message. */
function throwingSqlErrors(cursor: TokenCursor): IParserErrorMessageProvider {
  function fail(required?: TokenType): never {
    throw syntaxError(cursor, required);
  }
  return {
    buildMismatchTokenMessage: ({ expected }) => fail(expected),
    buildNoViableAltMessage: () => fail(),
    buildEarlyExitMessage: () => fail(),
    // Asked for while another error unwinds. Entry rules end with EOF, so it is never the first.
    buildNotAllInputParsedMessage: () => '',
  };
}
