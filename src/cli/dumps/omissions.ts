/**
 * What a sound dump of Informix's may hold and we cannot: a clause or an object that we lack, and
 * all that is built on it. Leaving these out loses no row.
 */
import { Errors } from '../../types/conditions.ts';
import type { Failure } from '../client/result.ts';
import { offsetOf } from '../script/places.ts';

/** Each is matched where the server has stopped reading. */
const CLAUSES: readonly (readonly [clause: RegExp, consequence: string, instead?: string])[] = [
  [
    /^filtering(\s+with(out)?\s+error)?/i,
    'a row that breaks the rule fails its statement',
    'enabled',
  ],
  [/^with\s+audit\b/i, 'changes to the table are not audited'],
  [/^under\s+(("[^"]*"|'[^']*'|\w+)\s*\.\s*)?\w+/i, 'its supertable does not show its rows'],
  [/^index\s+disabled\b/i, 'the foreign key has its index'],
];

const LACKS: readonly (number | undefined)[] = [
  Errors.notSupported,
  Errors.badSetting,
  Errors.moduleNotLoaded,
  Errors.typeNotFound,
  Errors.methodNotFound,
  Errors.indexMethodNotFound,
  Errors.opclassNotFound,
].map(({ sqlcode }) => sqlcode);

/** The registration of a DataBlade or of a Java archive. */
const REGISTRATION = /^execute\s+\w+\s+(\S*\bsysbldprepare|["']?sqlj["']?\s*\.\s*\w+)\s*\(/i;
const CHANGES_ROWS = /^(insert|update(?!\s+statistics)|delete|merge|load)\b/i;
const CREATED_NAME =
  /^create\s+(?:\w+\s+){0,3}?(?:table|view|synonym|index|trigger|function|procedure|type|aggregate|opclass|access_method)\s+(?:(?:"[^"]*"|'[^']*'|\w+)\s*\.\s*)?"?([\p{L}\w$]+)/iu;

export interface Simplified {
  /** As long as before, so that places in it are still those in the script. */
  readonly sql: string;
  readonly note: string;
}

/** The statement without the clause that was refused, if it can do without that. */
export function withoutClause(sql: string, { position }: Failure): Simplified | undefined {
  if (position === undefined) return undefined;
  const at = offsetOf(sql, position);
  for (const [clause, consequence, instead = ''] of CLAUSES) {
    const found = clause.exec(sql.slice(at))?.[0];
    if (found === undefined) continue;
    const before = sql.slice(0, at).replace(/,(?=\s*$)/, ' ');
    return {
      sql:
        before +
        instead +
        found.slice(instead.length).replace(/\S/g, ' ') +
        sql.slice(at + found.length),
      note: `"${found.replace(/\s+/g, ' ')}" is not supported and was left out, so ${consequence}.`,
    };
  }
  return undefined;
}

export class Omissions {
  /** Of whole statements. */
  count = 0;
  private readonly names = new Set<string>();

  /** Notes a failed statement as left out, and says so, unless the dump itself is at fault. */
  take(sql: string, { sqlcode, message }: Failure): boolean {
    if (CHANGES_ROWS.test(sql)) return false;
    const words = message.toLowerCase().split(/[^\p{L}\w$]+/u);
    const needsOmitted =
      message.startsWith('There is no') && words.some((word) => this.names.has(word));
    if (!LACKS.includes(sqlcode) && !REGISTRATION.test(sql) && !needsOmitted) return false;
    const name = CREATED_NAME.exec(sql)?.[1];
    if (name !== undefined) this.names.add(name.toLowerCase());
    this.count++;
    return true;
  }
}
