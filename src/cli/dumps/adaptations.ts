/** Small changes to a statement of a dump that keep its object, where it would else be lost. */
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
  [/^(with\s+)?audit\b(\s*,)?/i, 'changes to the table are not audited'],
  [/^under\s+(("[^"]*"|'[^']*'|\w+)\s*\.\s*)?\w+/i, 'its supertable does not show its rows'],
  [/^index\s+disabled\b/i, 'the foreign key has its index'],
];

const STRING_WITH_DEFAULT =
  /((\w+)\s+n?(?:var)?char\s*\()(\d+)(?:,\s*\d+)?\)\s+default\s+'([^']*)'/gi;

export interface Adapted {
  readonly sql: string;
  readonly note: string;
}

/** The statement in a form that gets round its failure, if there is one. */
export function adapted(sql: string, failure: Failure): Adapted | undefined {
  const isBadDefault = failure.sqlcode === Errors.badDefault.sqlcode;
  return isBadDefault ? withRoomForDefault(sql) : withoutClause(sql, failure);
}

/** Lengths count bytes of UTF-8, so a default that filled its column in Latin-1 is too long. */
function withRoomForDefault(sql: string): Adapted | undefined {
  for (const match of sql.matchAll(STRING_WITH_DEFAULT)) {
    const [, opening = '', name, length = '', text = ''] = match;
    const bytes = Buffer.byteLength(text);
    if (text.length > Number(length) || bytes <= Number(length)) continue;
    const at = match.index + opening.length;
    return {
      sql: sql.slice(0, at) + String(bytes) + sql.slice(at + length.length),
      note: `Column ${name} was widened from ${length} to ${bytes}, to hold its default in UTF-8.`,
    };
  }
  return undefined;
}

/** Blanks take the clause's place, so that positions are still those in the script. */
function withoutClause(sql: string, { position }: Failure): Adapted | undefined {
  if (position === undefined) return undefined;
  const at = offsetOf(sql, position);
  for (const [clause, consequence, instead = ''] of CLAUSES) {
    const found = clause.exec(sql.slice(at))?.[0];
    if (found === undefined) continue;
    const before = sql.slice(0, at).replace(/,\s*(with\s+)?$/i, blanked);
    return {
      sql: before + instead + blanked(found.slice(instead.length)) + sql.slice(at + found.length),
      note: `"${found.replace(/\s+/g, ' ')}" is not supported and was left out, so ${consequence}.`,
    };
  }
  return undefined;
}

function blanked(text: string): string {
  return text.replace(/\S/g, ' ');
}
