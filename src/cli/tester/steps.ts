/** Reads a test script as a list of steps: its statements, and the directives in its comments. */
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { readScript } from '../script/read-script.ts';
import { endOfLine, readStatements, type Statement } from '../script/statements.ts';
import { UserError } from '../user-error.ts';

export type Action =
  | { readonly kind: 'statement'; readonly statement: Statement }
  | { readonly kind: 'error'; readonly sqlcode: number }
  | { readonly kind: 'connection' | 'await'; readonly name: string }
  | { readonly kind: 'clock'; readonly time: Date }
  | { readonly kind: 'include'; readonly script: TestScript }
  | { readonly kind: 'blocks' | 'restart' | 'comment' };

export type Step = Action & {
  /** File and line, for messages. */
  readonly place: string;
  /** The steps' sources, one after the other, are the whole script. */
  readonly source: string;
};

export interface TestScript {
  readonly path: string;
  readonly steps: readonly Step[];
}

const DIRECTIVE = /^\s*--\s*@(\S*)\s*(.*?)\s*$/;
const TRAILING_DIRECTIVE = /^[ \t]*--[ \t]*@/;
const BLANK_OR_COMMENT = /^[ \t]*(--.*)?\n?$/;

const USAGE: Readonly<Record<string, { readonly argument: RegExp; readonly example: string }>> = {
  error: { argument: /^-?\d+$/, example: '@error -206' },
  connection: { argument: /^[\w-]+$/, example: '@connection name' },
  include: { argument: /./, example: '@include other.sql' },
  blocks: { argument: /^$/, example: '@blocks' },
  await: { argument: /^[\w-]+$/, example: '@await name' },
  clock: {
    argument: /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01]) ([01]\d|2[0-3]):[0-5]\d:[0-5]\d$/,
    example: '@clock 2025-03-01 08:00:00',
  },
  restart: { argument: /^$/, example: '@restart' },
};

/** @param includers The scripts that led to this one, which it must not include in turn. */
export function readTestScript(path: string, includers: readonly string[] = []): TestScript {
  const { text } = readScript(path);
  const steps: Step[] = [];
  let position = 0;
  let line = 1;
  const place = (): string => `${path}:${line}`;

  const addStep = (action: Action, end: number): void => {
    const source = text.slice(position, end);
    steps.push({ ...action, place: place(), source });
    line += source.split('\n').length - 1;
    position = Math.max(position, end);
  };
  const addCommentsUpTo = (limit: number): void => {
    while (position < limit) {
      const end = Math.min(endOfLine(text, position), limit);
      addStep(readComment(text.slice(position, end), place(), [...includers, path]), end);
    }
  };

  for (const statement of readStatements(text)) {
    addCommentsUpTo(statement.offset);
    // A comment on the statement's last line stays with it, above its result.
    const restOfLine = text.slice(statement.end, endOfLine(text, statement.end));
    if (TRAILING_DIRECTIVE.test(restOfLine)) {
      throw new UserError(
        `${place()}: Put the directive on a line of its own, before its statement.`,
      );
    }
    const kept = BLANK_OR_COMMENT.test(restOfLine) ? restOfLine.length : 0;
    addStep({ kind: 'statement', statement }, statement.end + kept);
  }
  addCommentsUpTo(text.length);
  return { path, steps };
}

/** Every script that this one includes, directly or not. */
export function includedPaths({ steps }: TestScript): string[] {
  return steps.flatMap((step) =>
    step.kind === 'include' ? [resolve(step.script.path), ...includedPaths(step.script)] : [],
  );
}

/** @param chain The script that holds the comment, after those that include it. */
function readComment(source: string, place: string, chain: readonly string[]): Action {
  const [, name, argument = ''] = DIRECTIVE.exec(source) ?? [];
  if (name === undefined) return { kind: 'comment' };
  checkUsage(name, argument, place);
  switch (name) {
    case 'error':
      return { kind: name, sqlcode: Number(argument) };
    case 'connection':
    case 'await':
      return { kind: name, name: argument };
    case 'clock':
      return { kind: name, time: new Date(argument.replace(' ', 'T')) };
    case 'include':
      return { kind: name, script: readIncluded(argument, place, chain) };
    default:
      return { kind: name as 'blocks' | 'restart' };
  }
}

function checkUsage(name: string, argument: string, place: string): void {
  if (!Object.hasOwn(USAGE, name)) {
    const known = Object.keys(USAGE).map((other) => `@${other}`);
    throw new UserError(
      `${place}: There is no directive @${name}. Use one of ${known.join(', ')}.`,
    );
  }
  const { argument: pattern, example } = USAGE[name]!;
  if (!pattern.test(argument)) {
    throw new UserError(`${place}: The directive @${name} has the form "-- ${example}".`);
  }
}

function readIncluded(file: string, place: string, chain: readonly string[]): TestScript {
  const path = isAbsolute(file) ? file : join(dirname(chain.at(-1)!), file);
  if (chain.some((other) => resolve(other) === resolve(path))) {
    throw new UserError(`${place}: ${path} would include itself. Remove this @include.`);
  }
  return readTestScript(path, chain);
}
