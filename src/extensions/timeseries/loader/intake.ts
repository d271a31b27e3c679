/** Takes records into a connection's buffers. A record is `key|timestamp|value|value|`. */
import { checkCancelled, isSqlError, valueCodec } from '../../../udr-api/index.ts';
import type { Element } from '../chunks/chunk.ts';
import { excerpt, refuse } from '../refuse.ts';
import { Backlog } from '../series/backlog.ts';
import type { Arrival } from '../series/putting.ts';
import type { Subtype } from '../series/subtype.ts';
import { timeReader } from '../text/time-formats.ts';
import { readTime, timeText } from '../time.ts';
import { Rejects } from './rejects.ts';
import type { Loader } from './sessions.ts';

/** A pipe within a value has a backslash before it. */
export function splitFields(text: string): string[] {
  if (!text.includes('\\|')) return text.split('|');
  return text.split(/(?<!\\)\|/).map((field) => field.replaceAll('\\|', '|'));
}

export function recordText(
  key: readonly string[],
  { time, cells }: Element,
  { data }: Subtype,
): string {
  const values = cells.map((cell, at) => (cell === null ? '' : data[at]!.print(cell)));
  return [...key, timeText(time), ...values]
    .map((field) => `${field.replaceAll('|', '\\|')}|`)
    .join('');
}

/** Fails, and takes nothing, if the key is not one that the table could have. */
export function buffer(
  { session, table }: Loader,
  key: readonly string[],
  { time, cells }: Arrival,
): void {
  if (time === null) refuse('A record for the loader needs a time stamp.');
  const identity = key.join('\0');
  let buffered = session.buffers.get(identity);
  if (!buffered) {
    if (key.length !== table.key.length) {
      refuse(
        `The key of ${table.column.table} has ${table.key.length} columns, not ${key.length}.`,
      );
    }
    key.forEach((text, part) => valueCodec(table.columns[table.key[part]!]!.type).parse(text));
    session.buffers.set(identity, (buffered = { key, backlog: new Backlog() }));
  }
  buffered.backlog.add({ time, cells, hidden: false });
}

/** Gives how many records were taken. The others are skipped. */
export function putRecords(loader: Loader, lines: Iterable<string>): number {
  const { table, context, session } = loader;
  const { subtype } = table.column;
  const [keyWidth, width] = [table.key.length, table.key.length + subtype.fields.length];
  const readStamp = context.timeFormat === undefined ? readTime : timeReader(context.timeFormat);
  const rejects = new Rejects(loader);
  let key: string[] = [];
  let taken = 0;

  function take(fields: string[]): void {
    if (fields.at(-1)!.trim() === '') fields.pop();
    const written = fields.slice(0, keyWidth);
    if (written.some(Boolean)) key = written;
    else if (key.length === 0) refuse('It has no key, and no record before it has.');
    if (fields.length !== width) refuse(`It has ${fields.length} fields instead of ${width}.`);
    const stamp = fields[keyWidth]!;
    const time =
      readStamp(stamp) ?? refuse(`${excerpt(stamp)} is not a time stamp in the loader's format.`);
    const texts = fields.slice(keyWidth + 1).map((text, at) => {
      const isNull = text === '' || (text === 'NULL' && subtype.data[at]!.numeric);
      return isNull ? null : text;
    });
    buffer(loader, key, { time, cells: subtype.parseCells(texts) });
    taken++;
  }

  for (const line of lines) {
    checkCancelled();
    try {
      if (line.trim() !== '') take(splitFields(line));
    } catch (error) {
      if (!isSqlError(error)) throw error;
      // With its key, so that the record can be loaded again by itself.
      const lacksKey = line.startsWith('|'.repeat(keyWidth)) && key.length > 0;
      rejects.add(lacksKey ? key.join('|') + line.slice(keyWidth - 1) : line, error.message);
      session.unreadable++;
    }
  }
  rejects.close();
  return taken;
}
