/**
 * What a sound dump of Informix's may hold and we cannot: an object that we lack, and all
 * that is built on it. Leaving these out loses no row.
 */
import { Errors } from '../../types/conditions.ts';
import type { Failure } from '../client/result.ts';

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
