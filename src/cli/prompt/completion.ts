/** What Tab offers: keywords, and the names in the catalog that fit the place of the cursor. */
import { columnsOf } from '../catalog/listings.ts';
import type { TextRow } from '../client/result.ts';
import { BACKSLASH_COMMANDS } from '../script/backslash.ts';
import { readStatements } from '../script/statements.ts';
import { UserError } from '../user-error.ts';
import type { Completions } from './editor.ts';
import { INFO_WORDS, OBJECT_WORDS, OPENING_WORDS, OTHER_WORDS, TYPE_WORDS } from './keywords.ts';

const NAME_QUERIES = {
  tables: `SELECT tabname FROM systables UNION
    SELECT table_name FROM information_schema.tables WHERE table_type = 'LOCAL TEMPORARY'`,
  indexes: 'SELECT idxname FROM sysindices',
  types: 'SELECT name FROM sysxtdtypes',
  routines: 'SELECT procname FROM sysprocedures UNION SELECT name FROM sysaggregates',
  methods: 'SELECT am_name FROM sysams',
  databases: 'SELECT datname FROM pg_catalog.pg_database',
};
type Kind = keyof typeof NAME_QUERIES;

/** What is named after a word. */
const KINDS_AFTER: readonly [word: RegExp, kind: Kind][] = [
  [/^(from|join|into|update|table|view|truncate|references|for)$/, 'tables'],
  [/^index$/, 'indexes'],
  [/^type$/, 'types'],
  [/^(function|procedure|routine|call)$/, 'routines'],
  [/^(using|access_method)$/, 'methods'],
  [/^database$/, 'databases'],
];

const WORD = /[\p{L}\p{N}_$]+/gu;
/** Any other name needs quotes, and could change the meaning of the statement that it is put in. */
const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}_$]*$/u;
const STRING_OR_COMMENT = /'[^']*'|"[^"]*"|--.*\n|\/\*[^]*?\*\//g;

export class Completer {
  private readonly known = new Map<string, string[]>();

  constructor(private readonly ask: (sql: string) => Promise<TextRow[]>) {}

  /** To be called after each statement, as any may have changed the catalog. */
  forget(): void {
    this.known.clear();
  }

  async complete(before: string, after: string): Promise<Completions> {
    const last = readStatements(before).at(-1);
    const isOpen = last && (!last.isComplete || /^\\.*$/.test(before.slice(last.offset)));
    const typed = isOpen ? before.slice(last.offset) : '';
    const prefix = /^\\\S*$/.test(typed) ? typed : /[\p{L}\p{N}_$]*$/u.exec(typed.slice(-128))![0];
    const lead = typed.slice(0, typed.length - prefix.length);
    const options = typed.startsWith('\\')
      ? await this.inCommand(lead)
      : await this.inStatement(lead, prefix, after.split(';')[0]!);

    const fitting = options.filter((word) => word.toLowerCase().startsWith(prefix.toLowerCase()));
    const isCommand = prefix.startsWith('\\');
    const candidates = isCommand ? fitting.filter((word) => word.startsWith(prefix)) : fitting;
    const distinct = new Map(
      candidates.map((word) => [isCommand ? word : word.toLowerCase(), word]),
    );
    return { prefix, candidates: [...distinct.values()].sort() };
  }

  private async inCommand(lead: string): Promise<readonly string[]> {
    if (lead === '') return Object.keys(BACKSLASH_COMMANDS).map((name) => `\\${name}`);
    const { completes = [] } = BACKSLASH_COMMANDS[lead.slice(1).trim()] ?? {};
    return typeof completes === 'string' ? this.names(completes) : completes;
  }

  private async inStatement(lead: string, prefix: string, rest: string): Promise<string[]> {
    const code = lead.replace(STRING_OR_COMMENT, ' ').toLowerCase();
    if (/['"]|--|\/\*/.test(code)) return [];
    // A keyword takes the case that the user has begun it in.
    const keywords = (...lists: string[][]): string[] =>
      lists.flat().map((word) => (/[a-z]/.test(prefix) ? word.toLowerCase() : word));
    const words: string[] = code.match(WORD) ?? [];
    const previous =
      /\s$/.test(code) && code.trimEnd().endsWith(words.at(-1)!) ? words.at(-1)! : '';
    const allWords = [...words, ...(rest.toLowerCase().match(WORD) ?? [])];

    if (words.length === 0) return keywords(OPENING_WORDS);
    if (words.length === 1 && previous === 'info') return keywords(INFO_WORDS);
    if (/^(create|drop|alter)$/.test(previous) && words.length === 1) return keywords(OBJECT_WORDS);
    if (code.endsWith('::')) return [...(await this.names('types')), ...keywords(TYPE_WORDS)];
    if (code.endsWith('.')) return this.columns(await this.tablesCalled(words.at(-1)!, allWords));
    if (previous === 'on' && words.includes('index')) return this.names('tables');
    const kind = KINDS_AFTER.find(([word]) => word.test(previous))?.[1];
    if (kind) return this.names(kind);

    const tables = await this.names('tables');
    const columns = await this.columns(tables.filter((table) => allWords.includes(table)));
    if (prefix === '' && columns.length > 0) return columns;
    // The system tables are offered only where a table has to stand, or once asked for.
    const offered = tables.filter((name) => !name.startsWith('sys') || /^sys/i.test(prefix));
    return [
      ...keywords(OPENING_WORDS, OBJECT_WORDS, OTHER_WORDS, TYPE_WORDS),
      ...(await this.names('routines')),
      ...(await this.names('types')),
      ...offered,
      ...columns,
    ];
  }

  /** The table that has this name, or this alias in the statement. */
  private async tablesCalled(name: string, words: readonly string[]): Promise<string[]> {
    const named = words.filter((word) => word !== 'as');
    const aliased = named.filter((_, at) => named[at + 1] === name);
    const tables = await this.names('tables');
    return tables.includes(name) ? [name] : tables.filter((table) => aliased.includes(table));
  }

  private async columns(tables: readonly string[]): Promise<string[]> {
    const names: string[] = [];
    for (const table of tables) names.push(...(await this.lookUp(columnsOf(table, 'column_name'))));
    return names;
  }

  private names(kind: Kind): Promise<string[]> {
    return this.lookUp(NAME_QUERIES[kind]);
  }

  private async lookUp(query: string): Promise<string[]> {
    if (!this.known.has(query)) {
      // Without a database there are no names, and keywords are still of use.
      const rows = await this.ask(query).catch((error: unknown) => {
        if (error instanceof UserError) return [];
        throw error;
      });
      const names = rows.map(([name]) => name ?? '').filter((name) => PLAIN_NAME.test(name));
      this.known.set(query, names);
    }
    return this.known.get(query)!;
  }
}
