/** The results of a connection's current statement, as mi_get_result walks through them. */
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { MI_DDL, MI_DML, MI_NO_MORE_RESULTS, MI_ROWS } from '../constants.ts';
import { describeRow } from './composites.ts';
import { underlying } from './data.ts';
import type { DescribedRow, RowDescriptor } from './descriptors.ts';
import { definitionOf } from '../../types/definitions.ts';
import { host } from './host.ts';
import { marshalOf, type Marshal } from './marshal.ts';
import type { Outcome } from './sql-host.ts';

export class Results {
  readonly columns: RowDescriptor | undefined;
  /** What mi_get_result gave last. */
  status: number | undefined;
  private rowsRead = 0;

  constructor(
    private readonly outcome: Outcome,
    readonly isBinary: boolean,
  ) {
    const columns = outcome.rows?.columns;
    this.columns = columns && (isBinary ? columns : asText(columns));
  }

  get command(): string {
    return this.outcome.command;
  }

  get rowCount(): number | undefined {
    return this.columns ? this.rowsRead : this.outcome.rowCount;
  }

  advance(): number {
    const { status, outcome } = this;
    if (status === MI_ROWS) {
      // Rows that were not read still count.
      while (this.read());
      return (this.status = MI_DML);
    }
    if (status !== undefined) return (this.status = MI_NO_MORE_RESULTS);
    if (outcome.rows) return (this.status = MI_ROWS);
    return (this.status = outcome.rowCount === undefined ? MI_DDL : MI_DML);
  }

  nextRow(): DescribedRow | undefined {
    const values = this.read();
    return values && { handle: 'MI_ROW', descriptor: this.columns!, values };
  }

  close(): void {
    this.outcome.rows?.close();
  }

  private read(): Row | undefined {
    const row = this.outcome.rows!.next();
    if (row) this.rowsRead++;
    return row;
  }
}

const textForms = new WeakMap<RowDescriptor, RowDescriptor>();

/** The same columns, whose values reach the module as strings. A row stays a row of such columns. */
function asText(descriptor: RowDescriptor): RowDescriptor {
  let text = textForms.get(descriptor);
  if (!text) {
    const columns = descriptor.columns.map((each) => ({
      ...each,
      marshal: textMarshal(each.type),
    }));
    textForms.set(descriptor, (text = { ...descriptor, columns }));
  }
  return text;
}

function textMarshal(type: SqlType): Marshal {
  const binary = marshalOf(type, host());
  const source = underlying(type);
  if (source.kind !== 'row') return { ...binary, toModule: definitionOf(type, host()).print };
  const descriptor = asText(describeRow(source, host()));
  return { ...binary, toModule: (values) => ({ handle: 'MI_ROW', descriptor, values }) };
}
