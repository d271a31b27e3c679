/** A dump does not say under which DBDATE it was written, but its dates often show it. */
import { join } from 'node:path';
import { dayOrderShownBy } from '../../files/date-spellings.ts';
import { FileArea } from '../../files/file-area.ts';
import type { DumpContents } from './read-dump.ts';

const BYTES_SEARCHED = 1024 * 1024;
const YEAR_LAST = /^\d\d([-/])\d\d\1(\d\d){1,2}$|^\d\d\.\d\d\.\d{4}$/;
/** Alone, this may as well be a version or a time of day. */
const SHORT_WITH_DOTS = /^[0-3]\d\.[01]\d\.\d\d$/;

/** The DBDATE to load with, if not Informix's default. `warn` is told of anything but a certain default. */
export function findDbdate(
  dump: DumpContents,
  warn: (message: string) => void,
): string | undefined {
  const fields = dump.steps.flatMap(({ statement, data }) =>
    data?.file !== undefined && /\sdate\b/i.test(statement.text)
      ? dateLikeFields(dump, data.file)
      : [],
  );
  const certain = fields.filter((field) => YEAR_LAST.test(field));
  const dates = certain.length > 0 ? certain : fields;
  const showing = (order: string): string[] =>
    dates.filter((date) => dayOrderShownBy(date) === order);
  const [dayFirst, monthFirst] = [showing('day first'), showing('month first')];

  if (dayFirst.length > monthFirst.length) {
    warn(
      `Dates are read with the day first, because of ${dayFirst[0]}. Give --dbdate to say otherwise.`,
    );
    return 'DMY4/';
  }
  const ambiguous = dates.find((date) => date.slice(0, 2) !== date.slice(3, 5));
  if (monthFirst.length === 0 && ambiguous) {
    warn(
      `No date shows its order, so ${ambiguous} is read with the month first. Give --dbdate DMY4/ if the day is.`,
    );
  }
  return undefined;
}

function dateLikeFields({ folder, delimiter }: DumpContents, name: string): string[] {
  const file = new FileArea({ writable: [process.cwd()], anywhere: true }).openInput(
    join(folder, name),
  );
  try {
    // Dropping the zero bytes leaves the digits of UTF-16 as those of any other encoding.
    const text = Buffer.from(file.read(BYTES_SEARCHED)).toString('latin1').replaceAll('\0', '');
    const fields = new Set(text.replaceAll(delimiter, '\n').split(/\r?\n/));
    return [...fields].filter((field) => YEAR_LAST.test(field) || SHORT_WITH_DOTS.test(field));
  } finally {
    file.close();
  }
}
