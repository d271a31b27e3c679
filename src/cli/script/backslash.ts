/** The backslash commands, of the prompt and of scripts alike. */
import * as listings from '../catalog/listings.ts';
import { describeObject } from '../catalog/describe.ts';
import { writeMap } from '../map/write-map.ts';
import { FORMATS } from '../output/formats.ts';
import { UserError } from '../user-error.ts';
import type { Workspace } from './workspace.ts';

interface Surroundings {
  readonly workspace: Workspace;
  quit(): void;
}

export interface BackslashCommand {
  /** Each may be left out. */
  readonly parameters: readonly string[];
  readonly summary: string;
  /** What its first argument is completed from. */
  readonly completes?: readonly string[] | 'tables' | 'types' | 'routines' | 'methods';
  run(surroundings: Surroundings, ...args: (string | undefined)[]): Promise<unknown> | void;
}

const FORMAT_NAMES = Object.keys(FORMATS) as (keyof typeof FORMATS)[];
const LAYOUTS = ['on', 'off', 'auto'] as const;
const SWITCH = ['on', 'off'] as const;

const KEYS = `A statement runs once its semicolon is typed. INFO TABLES, and INFO COLUMNS,
INDEXES, STATUS, PRIVILEGES or FRAGMENTS FOR a table, work as in DB-Access.

Tab completes. Up and Down move through lines and history, and Ctrl-R searches it.
Alt-Enter adds a line. Ctrl-C cancels a statement, or clears the input.`;

function listing(
  things: string,
  query: (pattern?: string) => string,
  completes?: BackslashCommand['completes'],
): BackslashCommand {
  return {
    parameters: ['PATTERN'],
    summary: `list ${things}`,
    ...(completes && { completes }),
    async run({ workspace }, pattern) {
      const title = `${things.charAt(0).toUpperCase()}${things.slice(1)}`;
      if (await workspace.show(title, query(pattern))) return;
      workspace.say(pattern ? `No ${things} match ${pattern}.` : `You have made no ${things}.`);
    },
  };
}

const TABLES = listing('tables', listings.tables, 'tables');

export const BACKSLASH_COMMANDS: Readonly<Record<string, BackslashCommand>> = {
  d: {
    parameters: ['NAME'],
    summary: 'describe a table, view, index, type, routine or method',
    completes: 'tables',
    run: (surroundings, name) =>
      name === undefined || /[*?]/.test(name)
        ? TABLES.run(surroundings, name)
        : describeObject(surroundings.workspace, name),
  },
  dt: TABLES,
  di: listing('indexes', listings.indexes, 'tables'),
  dT: listing('types', listings.types, 'types'),
  df: listing('routines', listings.routines, 'routines'),
  dA: listing('access methods', listings.methods, 'methods'),
  dx: listing('extensions', listings.extensions),
  l: listing('databases', listings.databases),
  map: {
    parameters: ['FILE', 'LABEL'],
    summary: "write the last result's shapes to an HTML page",
    run: ({ workspace }, file, label) => writeMap(workspace, file, label),
  },
  x: {
    parameters: [LAYOUTS.join('|')],
    summary: 'show a line for each value; auto does if rows are wide',
    completes: LAYOUTS,
    run({ workspace }, word = workspace.vertical === 'on' ? 'auto' : 'on') {
      workspace.vertical = oneOf(LAYOUTS, word);
      workspace.say(`Vertical display is ${workspace.vertical}.`);
    },
  },
  format: {
    parameters: ['NAME'],
    summary: `show results as ${FORMAT_NAMES.join(', ')}`,
    completes: FORMAT_NAMES,
    run({ workspace }, word = 'table') {
      workspace.format = FORMATS[oneOf(FORMAT_NAMES, word)];
    },
  },
  timing: {
    parameters: [SWITCH.join('|')],
    summary: 'show how long each statement takes',
    completes: SWITCH,
    run({ workspace }, word = workspace.showsTiming ? 'off' : 'on') {
      workspace.showsTiming = oneOf(SWITCH, word) === 'on';
      workspace.say(`Timing is ${workspace.showsTiming ? 'on' : 'off'}.`);
    },
  },
  '?': { parameters: [], summary: 'show this help', run: ({ workspace }) => workspace.say(help()) },
  q: { parameters: [], summary: 'leave, as Ctrl-D does', run: ({ quit }) => quit() },
};

const ALIASES = new Map([
  ['h', '?'],
  ['help', '?'],
  ['quit', 'q'],
]);

const ARGUMENT = /'((?:[^']|'')*)'|\S+/g;

export async function runBackslashCommand(line: string, surroundings: Surroundings): Promise<void> {
  const [typed = '', ...args] = Array.from(
    line
      .slice(1)
      .replace(/\s--\s.*$/, '')
      .replace(/;\s*$/, '')
      .matchAll(ARGUMENT),
    ([word, quoted]) => quoted?.replaceAll("''", "'") ?? word,
  );
  const name = ALIASES.get(typed) ?? typed;
  if (!Object.hasOwn(BACKSLASH_COMMANDS, name)) {
    throw new UserError(`There is no command \\${name}. \\? lists those that there are.`);
  }
  const command = BACKSLASH_COMMANDS[name]!;
  if (args.length > command.parameters.length) {
    throw new UserError(`The command has the form ${usage(name)}, on a line of its own.`);
  }
  await command.run(surroundings, ...args);
}

function oneOf<Word extends string>(words: readonly Word[], typed: string): Word {
  const word = words.find((each) => each === typed.toLowerCase());
  if (word) return word;
  throw new UserError(`There is no choice "${typed}". Use one of ${words.join(', ')}.`);
}

function usage(name: string): string {
  const { parameters } = BACKSLASH_COMMANDS[name]!;
  return [`\\${name}`, ...parameters.map((parameter) => `[${parameter}]`)].join(' ');
}

function help(): string {
  const lines = Object.entries(BACKSLASH_COMMANDS).map(
    ([name, { summary }]) => `  ${usage(name).padEnd(21)}${summary}`,
  );
  const patterns = 'A pattern may hold * and ?, and also finds built-in objects.';
  return [...lines, `  ${'!COMMAND'.padEnd(21)}run a shell command`, '', patterns, KEYS].join('\n');
}
