/**
 * Operators. From the loosest to the tightest: OR; AND; NOT; comparisons and other predicates;
 * `||`; `+ -`; `* /`; signs; and the suffixes `::`, UNITS, `[...]` and `.field`.
 *
 * Runs of operators are read as flat lists and grouped afterwards, so that only parentheses make
 * the parser recurse.
 */
import type { ComparisonOperator, Expression, Operator } from '../ast/expressions.ts';
import {
  choice,
  list,
  many,
  means,
  nested,
  oneOf,
  optional,
  orElse,
  pick,
  refuse,
  seq,
  unlisted,
  when,
  type Syntax,
} from '../notation/syntax.ts';
import { enclosesQuery, followedBy, notAt, precedesOperand, precedesQuery } from './context.ts';
import { count, identifier } from './names.ts';
import { primary } from './operands.ts';
import {
  arrayComparison,
  castType,
  postgresPredicate,
  postgresSuffix,
} from './postgres/operands.ts';
import { isTimeUnit, timeUnit } from './qualifiers.ts';
import { subquery } from './queries.ts';

/** What follows an operand and makes a larger expression of it. */
type Suffix = (operand: Expression) => Expression;

interface OperatorToken {
  readonly name: Operator['name'];
  readonly offset: number;
}

interface Term {
  readonly operator: OperatorToken;
  readonly operand: Expression;
}

/** The binary operators of arithmetic, the tightest first. */
const PRECEDENCE: readonly (readonly Operator['name'][])[] = [
  ['times', 'divide'],
  ['plus', 'minus'],
  ['concat'],
];

export function expression(): Syntax<Expression> {
  const next = seq(oneOf('AND', 'OR'), condition).map((joiner, operand) => ({ joiner, operand }));
  const whole = seq(condition, unlisted(many(next))).map((first, rest) => {
    if (rest.length === 0) return first;
    const alternatives = [[first]];
    for (const { joiner, operand } of rest) {
      if (joiner === 'or') alternatives.push([operand]);
      else alternatives.at(-1)!.push(operand);
    }
    return joined(
      'or',
      alternatives.map((operands) => joined('and', operands)),
    );
  });
  return nested(whole);
}

export function expressionList(): Syntax<Expression[]> {
  return list(expression);
}

function joined(kind: 'and' | 'or', operands: Expression[]): Expression {
  return operands.length === 1 ? operands[0]! : { kind, operands };
}

function condition(): Syntax<Expression> {
  const negations = unlisted(many(when(precedesOperand, means('NOT', not))));
  return seq(negations, value, many(predicate)).map((negations, operand, predicates) =>
    applyAll(negations, applyAll(predicates, operand)),
  );
}

function not(operand: Expression): Expression {
  return { kind: 'not', operand };
}

function applyAll(suffixes: readonly Suffix[], operand: Expression): Expression {
  return suffixes.reduce((result, suffix) => suffix(result), operand);
}

function predicate(): Syntax<Suffix> {
  return unlisted(
    choice<Suffix>(
      comparison,
      postgresPredicate,
      seq(
        'IS',
        orElse<Suffix>(means('NOT', not), (test) => test),
        'NULL',
      ).map((negation) => (operand) => negation({ kind: 'isNull', operand })),
      negatablePredicate,
      seq(when(followedBy('IN BETWEEN LIKE MATCHES'), 'NOT', negatablePredicate)).map(
        (test) => (operand) => not(test(operand)),
      ),
    ),
  );
}

function comparison(): Syntax<Suffix> {
  const operator = choice<ComparisonOperator>(
    means('=|==', '='),
    means('<>|!=|^=', '<>'),
    oneOf('<', '<=', '>', '>='),
  );
  const quantifier = when(
    precedesQuery,
    choice<'any' | 'all'>(means('ANY|SOME', 'any'), means('ALL', 'all')),
  );
  const rightSide = choice<(operator: ComparisonOperator, left: Expression) => Expression>(
    seq(unlisted(quantifier), subquery).map((quantifier, query) => (operator, operand) => ({
      kind: 'quantified',
      operand,
      operator,
      quantifier,
      query,
    })),
    unlisted(arrayComparison),
    seq(value).map((right) => (operator, left) => ({ kind: 'comparison', operator, left, right })),
  );
  return seq(operator, rightSide).map((operator, compare) => (left) => compare(operator, left));
}

function negatablePredicate(): Syntax<Suffix> {
  return choice<Suffix>(
    pick('IN', membership),
    seq('BETWEEN', value, 'AND', value).map((low, high) => (operand) => ({
      kind: 'between',
      operand,
      low,
      high,
    })),
    seq(oneOf('LIKE', 'MATCHES'), value, unlisted(optional('ESCAPE', value))).map(
      (name, pattern, escape, { offset }) =>
        (operand) => ({
          kind: 'operator',
          name,
          args: escape ? [operand, pattern, escape] : [operand, pattern],
          offset,
        }),
    ),
  );
}

function membership(): Syntax<Suffix> {
  return choice<Suffix>(
    seq(when(enclosesQuery, subquery)).map((query) => (operand) => ({
      kind: 'quantified',
      operand,
      operator: '=',
      quantifier: 'any',
      query,
    })),
    seq('(', orElse(expressionList, []), ')').map((items) => (operand) => ({
      kind: 'inList',
      operand,
      items,
    })),
    seq(when(notAt('('), value)).map((collection) => (operand) => ({
      kind: 'inCollection',
      operand,
      collection,
    })),
  );
}

/** An expression without predicates or logic outside parentheses. */
export function value(): Syntax<Expression> {
  const operator = choice(
    operatorToken('+', 'plus'),
    operatorToken('-', 'minus'),
    operatorToken('*', 'times'),
    operatorToken('/', 'divide'),
    operatorToken('||', 'concat'),
  );
  const term = seq(operator, operand).map((operator, operand) => ({ operator, operand }));
  return seq(operand, unlisted(many(term))).map(groupByPrecedence);
}

function operatorToken(symbol: string, name: Operator['name']): Syntax<OperatorToken> {
  return seq(symbol).map(({ offset }) => ({ name, offset }));
}

function groupByPrecedence(first: Expression, terms: readonly Term[]): Expression {
  let next = 0;
  function group(level: number, start: Expression): Expression {
    if (level < 0) return start;
    let left = group(level - 1, start);
    while (next < terms.length && PRECEDENCE[level]!.includes(terms[next]!.operator.name)) {
      const { operator, operand } = terms[next++]!;
      left = { kind: 'operator', ...operator, args: [left, group(level - 1, operand)] };
    }
    return left;
  }
  return terms.length === 0 ? first : group(PRECEDENCE.length - 1, first);
}

function operand(): Syntax<Expression> {
  const sign = choice(operatorToken('-', 'negate'), operatorToken('+', 'positive'));
  return seq(unlisted(many(sign)), primary, many(suffix)).map((signs, operand, suffixes) =>
    signs.reduceRight<Expression>(
      (result, sign) => ({ kind: 'operator', ...sign, args: [result] }),
      applyAll(suffixes, operand),
    ),
  );
}

function suffix(): Syntax<Suffix> {
  return unlisted(
    choice<Suffix>(
      postgresSuffix,
      seq('::', castType).map((type) => (operand) => ({ kind: 'cast', operand, type })),
      seq(when((ahead) => isTimeUnit(ahead.peek(2)), 'UNITS', timeUnit)).map(
        (unit) => (operand) => ({ kind: 'units', operand, unit }),
      ),
      seq('[', count, optional(',', count), ']').map((first, last) => (operand) => ({
        kind: 'substring',
        operand,
        first,
        last: last ?? first,
      })),
      refuse('. *', 'Expanding the fields of an expression with .*'),
      seq('.', identifier).map((field) => (operand) => ({ kind: 'field', operand, field })),
    ),
  );
}
