/** The texts that syserrors holds for a module's SQLSTATEs. */
import { STRING } from '../../types/sql-type.ts';
import { describeValue } from './descriptors.ts';
import { host } from './host.ts';

/** The server's own messages are in English, so that text is preferred. */
const LOOKUP = `SELECT FIRST 1 message FROM syserrors WHERE sqlstate = ? AND message IS NOT NULL
  ORDER BY CASE WHEN locale LIKE 'en%' THEN 0 ELSE 1 END, locale, seqno`;

/** `markers` are pairs such as `'NAME%s', value`, which fill `%NAME%`. A null ends them. */
export function registeredMessage(sqlstate: string, markers: readonly unknown[]): string {
  const fillings = new Map<string, string>();
  for (let at = 0; at < markers.length && markers[at] !== null; at += 2) {
    const name = /^(\w+)%/.exec(String(markers[at]))?.[1];
    if (name === undefined || at + 1 === markers.length) {
      throw new TypeError(
        `Expected a pair such as 'NAME%s', value at ${describeValue(markers[at])}`,
      );
    }
    fillings.set(name, String(markers[at + 1]));
  }
  const text = lookUp(sqlstate);
  if (text === undefined) return `A routine raised ${sqlstate}, which has no message in syserrors.`;
  return text.replace(/%(\w+)%/g, (marker, name: string) => fillings.get(name) ?? marker);
}

function lookUp(sqlstate: string): string | undefined {
  const statement = host().sql.prepare(LOOKUP, { alwaysDelimited: true, declared: [STRING] });
  const rows = statement.start(() => [sqlstate]).rows!;
  const row = rows.next();
  rows.close();
  return row?.[0] as string | undefined;
}
