import type { Purpose } from '../catalog/objects.ts';
import { sameType } from '../types/type-names.ts';
import type { Value } from '../types/value.ts';
import {
  describeValue,
  type DescribedRow,
  type RowDescriptor,
} from '../udr-api/internal/descriptors.ts';
import { NO_ROWID } from './descriptors.ts';
import type { PurposeCaller } from './purpose-caller.ts';

/** Checks the rows and rowids that a primary method hands over. */
export class TableAnswers {
  constructor(
    private readonly purposes: PurposeCaller,
    /** The descriptor of the last row that fitted. At first, the table's own. */
    private fitting: RowDescriptor,
  ) {}

  values(purpose: Purpose, row: DescribedRow | null): readonly Value[] {
    if (row?.handle === 'MI_ROW' && this.fits(row.descriptor)) return row.values;
    const wanted = 'a row of the table, made by mi_row_create from mi_tab_rowdesc';
    throw this.purposes.invalid(purpose, `gave ${describeValue(row)} instead of ${wanted}`);
  }

  rowid(purpose: Purpose, rowid: unknown): number {
    if (typeof rowid === 'number' && rowid === (rowid | 0) && rowid >= 0) return rowid;
    const given = rowid === NO_ROWID ? 'no rowid' : `the rowid ${describeValue(rowid)}`;
    const promised = 'am_rowids promises a whole number from 0 to 2147483647';
    throw this.purposes.invalid(purpose, `gave ${given}, but ${promised}`);
  }

  private fits(descriptor: RowDescriptor): boolean {
    if (descriptor === this.fitting) return true;
    const { columns } = this.fitting;
    const isAlike =
      descriptor.columns.length === columns.length &&
      descriptor.columns.every(({ type }, at) => sameType(type, columns[at]!.type));
    if (isAlike) this.fitting = descriptor;
    return isAlike;
  }
}
