/** The client's file that BulkLoad and datafile(...) read: one element a line, time stamp first. */
import { readTextLines } from '../../../udr-api/index.ts';
import { messageOf, refuse } from '../refuse.ts';
import type { Arrival } from '../series/putting.ts';
import type { Subtype } from '../series/subtype.ts';
import { parseTime } from '../time.ts';
import { Scanner } from './scanner.ts';

export function* bulkFile(path: string, subtype: Subtype): Generator<Arrival> {
  for (const { line, text } of readTextLines(path, 'client')) {
    if (text.trim() === '') continue;
    let arrival: Arrival;
    try {
      const [stamp = null, ...values] = fieldsOf(text);
      arrival = {
        time: stamp === null ? null : parseTime(stamp),
        cells: subtype.parseCells(values),
      };
    } catch (error) {
      refuse(`Line ${line} of ${path} is not valid. ${messageOf(error)}`);
    }
    yield arrival;
  }
}

/** `row(a, b, c)`, or the same values between tabs. */
function fieldsOf(text: string): (string | null)[] {
  const scanner = new Scanner(text, 'It');
  if (scanner.match(/row(?=\s*\()/iy) === undefined) {
    return text.split('\t').map((field) => (field.trim().toUpperCase() === 'NULL' ? null : field));
  }
  const values = scanner.values();
  scanner.expectEnd();
  return values;
}
