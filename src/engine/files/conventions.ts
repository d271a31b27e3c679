/**
 * Settles what one value cannot: whether 01/02/2024 is in January, and whether 1,234 is above a
 * thousand. What the user has said comes first. Failing that, the file's other values are asked.
 */
import { dayOrderShownBy, type DayOrder } from '../../files/date-spellings.ts';
import { decimalMarkShownBy, type DecimalMark } from '../../files/number-spellings.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isNumeric, type SqlType } from '../../types/sql-type.ts';
import type { Context } from '../session/context.ts';
import { DEFAULT_DBDATE } from '../session/settings.ts';
import { openDataFile, type DataFile } from './data-file.ts';
import { statedMoney } from './file-format.ts';

const RECORDS_SEARCHED = 200_000;

export class Conventions {
  private order: DayOrder | undefined;
  private mark: DecimalMark | undefined;
  private readonly searched = new Set<'order' | 'mark'>();

  constructor(
    private readonly context: Context,
    private readonly file: DataFile,
  ) {
    const { options } = file.source;
    const isStated = options.dbdate !== undefined || context.dateFormat !== DEFAULT_DBDATE;
    if (isStated || file.format === 'unl') {
      this.order = /DM/i.test(options.dbdate ?? context.dateFormat) ? 'day first' : 'month first';
    }
    this.mark = statedMoney(context, options)?.mark;
  }

  /** The order of day and month, which holds for the whole file. */
  dayOrder(text: string): DayOrder {
    const isDated = ({ kind }: SqlType): boolean => kind === 'date' || kind === 'datetime';
    this.order ??= dayOrderShownBy(text) ?? this.search('order', isDated, dayOrderShownBy);
    if (this.order) return this.order;
    throw new SqlError(
      Errors.badDate,
      "No date of the file shows whether the day or the month comes first. Say DBDATE 'DMY4/' or DBDATE 'MDY4/'.",
    );
  }

  /** The decimal mark, which holds for the whole file; `undefined` if nothing shows it. */
  decimalMark(text: string): DecimalMark | undefined {
    this.mark ??= this.search('mark', isNumeric, decimalMarkShownBy) ?? decimalMarkShownBy(text);
    return this.mark;
  }

  get knownMark(): DecimalMark | undefined {
    return this.mark;
  }

  /** Reads the file a second time, up to the first value that tells. */
  private search<Answer>(
    question: 'order' | 'mark',
    concerns: (type: SqlType) => boolean,
    shownBy: (text: string) => Answer | undefined,
  ): Answer | undefined {
    const { source, positions, canBeReadAgain } = this.file;
    if (this.searched.has(question) || !canBeReadAgain) return undefined;
    this.searched.add(question);
    const asked = positions.filter((_, at) => concerns(source.columns[at]!.type));
    const again = openDataFile(this.context, source, () => {});
    try {
      let left = RECORDS_SEARCHED;
      for (const { fields } of again.records) {
        for (const position of asked) {
          const answer = shownBy(fields[position]?.trim() ?? '');
          if (answer !== undefined) return answer;
        }
        if (--left === 0) break;
      }
      return undefined;
    } finally {
      again.close();
    }
  }
}
