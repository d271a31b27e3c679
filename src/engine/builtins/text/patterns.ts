/**
 * LIKE and MATCHES. A pattern is cut at each "any run" wildcard into pieces of fixed length, and
 * each piece is matched as early as it can be. That choice is never wrong, so nothing is retried.
 */
import { Errors } from '../../../types/conditions.ts';
import { excerpt } from '../../../types/families/quoting.ts';
import { isPadded, withoutTrailingBlanks } from '../../../types/families/strings.ts';
import { SqlError } from '../../../types/sql-error.ts';
import { BOOLEAN, isString, STRING } from '../../../types/sql-type.ts';
import { typeName } from '../../../types/type-names.ts';
import type { Argument, Builtin } from '../builtin.ts';
import { badArgument, leading, rememberLast, signature, type BuiltinTable } from '../signatures.ts';
import { boundedMatch, requireShortPattern } from './bounds.ts';

interface Syntax {
  readonly name: string;
  readonly anyRun: string;
  readonly anyCharacter: string;
  readonly hasSets: boolean;
}

const LIKE: Syntax = { name: 'LIKE', anyRun: '%', anyCharacter: '_', hasSets: false };
const MATCHES: Syntax = { name: 'MATCHES', anyRun: '*', anyCharacter: '?', hasSets: true };

/** A character of a pattern. `mark` is absent if it was escaped, and so has no special meaning. */
interface Token {
  readonly codePoint: number;
  readonly mark?: string;
}

function tokenize(pattern: string, escape: string): Token[] {
  const characters = [...pattern];
  const tokens: Token[] = [];
  for (let index = 0; index < characters.length; index++) {
    const isEscape = characters[index] === escape && index + 1 < characters.length;
    const character = characters[isEscape ? ++index : index]!;
    tokens.push({ codePoint: character.codePointAt(0)!, mark: isEscape ? undefined : character });
  }
  return tokens;
}

function literalSource({ codePoint }: Token): string {
  return `\\u{${codePoint.toString(16)}}`;
}

/** The regular expression for what stands between the brackets of a set. */
function setSource(tokens: Token[]): string {
  const isNegated = tokens[0]?.mark === '^';
  let members = '';
  for (let index = isNegated ? 1 : 0; index < tokens.length; index++) {
    const low = tokens[index]!;
    const isRange = tokens[index + 1]?.mark === '-' && index + 2 < tokens.length;
    const high = isRange ? tokens[(index += 2)]! : low;
    if (low.codePoint <= high.codePoint) members += `${literalSource(low)}-${literalSource(high)}`;
  }
  return `[${isNegated ? '^' : ''}${members}]`;
}

/** One regular expression, free of repetition, for each piece. */
function pieceSources(tokens: Token[], syntax: Syntax): string[] {
  const pieces = [''];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token.mark === syntax.anyRun) {
      pieces.push('');
      continue;
    }
    const opensSet = syntax.hasSets && token.mark === '[';
    const setEnd = opensSet ? tokens.findIndex(({ mark }, at) => at > index && mark === ']') : -1;
    if (setEnd >= 0) {
      pieces[pieces.length - 1] += setSource(tokens.slice(index + 1, setEnd));
      index = setEnd;
    } else {
      pieces[pieces.length - 1] += token.mark === syntax.anyCharacter ? '.' : literalSource(token);
    }
  }
  return pieces;
}

function compile(pattern: string, escape: string, syntax: Syntax): (text: string) => boolean {
  if ([...escape].length > 1) {
    throw badArgument(`${excerpt(escape)} is too long for ESCAPE. Give a single character.`);
  }
  requireShortPattern(pattern);
  const sources = pieceSources(tokenize(pattern, escape), syntax);
  const pieces = sources.map((source, index) => {
    const anchored = index === sources.length - 1 ? `${source}$` : source;
    return new RegExp(anchored, index === 0 ? 'suy' : 'sug');
  });
  const match = (text: string): boolean => {
    let position = 0;
    for (const piece of pieces) {
      piece.lastIndex = position;
      if (!piece.test(text)) return false;
      position = piece.lastIndex;
    }
    return true;
  };
  return (text) => boundedMatch(match, text, text.length * pattern.length);
}

function withoutPadding(arg: Argument | undefined): (text: string) => string {
  return arg && isString(arg.type) && isPadded(arg.type) ? withoutTrailingBlanks : (text) => text;
}

function patternOperator(syntax: Syntax): Builtin {
  return (args) => {
    const misfit = args.find(({ type }) => !isString(type) && type.kind !== 'null');
    if (misfit) {
      throw new SqlError(
        Errors.notAString,
        `${syntax.name} works on strings, not on ${typeName(misfit.type)}. Cast the value to one.`,
      );
    }
    const [subjectOf, patternOf] = [withoutPadding(args[0]), withoutPadding(args[1])];
    const matcherFor = rememberLast((pattern: string, escape: string) =>
      compile(patternOf(pattern), escape, syntax),
    );
    const apply = (text: string, pattern: string, escape = '\\'): boolean =>
      matcherFor(pattern, escape)(subjectOf(text));
    return signature(leading([STRING, STRING, STRING], args, 1), BOOLEAN, apply);
  };
}

export const PATTERN_OPERATORS: BuiltinTable = {
  like: patternOperator(LIKE),
  matches: patternOperator(MATCHES),
};
