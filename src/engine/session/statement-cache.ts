import { parseStatement } from '../../parser/index.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { PreparedStatement } from './prepared-statement.ts';

const MAX_STATEMENTS = 200;
const MAX_LENGTH = 20_000;
/** For one text, with parameters of different types. */
const MAX_VARIANTS = 8;

interface Entry {
  readonly variants: { readonly key: string; readonly prepared: PreparedStatement }[];
  lastUse: number;
}

/** The statements that a session has used most recently, by their text. */
export class StatementCache {
  private readonly entries = new Map<string, Entry>();
  private uses = 0;

  prepare(
    sql: string,
    declared: readonly (SqlType | undefined)[],
    delimitedIdentifiers: boolean,
  ): PreparedStatement {
    const types = declared.some(Boolean) ? JSON.stringify(declared) : String(declared.length);
    const key = delimitedIdentifiers ? `delimited ${types}` : types;
    const entry = this.entries.get(sql) ?? { variants: [], lastUse: 0 };
    entry.lastUse = ++this.uses;
    for (const variant of entry.variants) if (variant.key === key) return variant.prepared;

    const { statement, parameterCount } = parseStatement(sql, { delimitedIdentifiers });
    const length = Math.max(parameterCount, declared.length);
    const parameters = Array.from({ length }, (_, at) => declared[at]);
    const prepared = new PreparedStatement(statement, sql, { parameters });
    if (entry.variants.push({ key, prepared }) > MAX_VARIANTS) entry.variants.shift();
    if (sql.length <= MAX_LENGTH) this.entries.set(sql, entry);
    if (this.entries.size > MAX_STATEMENTS) this.dropOldest();
    return prepared;
  }

  private dropOldest(): void {
    const [oldest] = [...this.entries].reduce((a, b) => (a[1].lastUse < b[1].lastUse ? a : b));
    this.entries.delete(oldest);
  }
}
