import type { ResultColumn } from '../../engine/api.ts';
import { Errors } from '../../types/conditions.ts';
import type { TextEncoding } from '../../types/encodings.ts';
import { postgresType } from '../../types/postgres-types.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import { describeColumns, rowEncoder } from '../values/results.ts';
import type { Format } from '../wire/frontend.ts';
import { MessageWriter, type WireValue } from '../wire/message-writer.ts';

type Columns = readonly ResultColumn[];
type RowEncoder = (row: Row) => WireValue[];

/** How a prepared statement's rows go to the client. It is worked out once for many executions. */
export class ResultForm {
  private description: { readonly encoding: TextEncoding; readonly bytes: Uint8Array } | undefined;
  private encoder: { readonly columns: Columns; readonly encode: RowEncoder } | undefined;

  /** @param described `undefined` if the statement returns no rows. */
  constructor(
    readonly described: Columns | undefined,
    private readonly formats: readonly Format[] = [],
  ) {}

  /** The same columns in other formats, or in the same ones. */
  inFormats(formats: readonly Format[]): ResultForm {
    const isSame = formats.every((format, at) => format === (this.formats[at] ?? 'text'));
    return isSame ? this : new ResultForm(this.described, formats);
  }

  describeTo(out: MessageWriter): void {
    if (!this.described) return out.signal('noData');
    const { encoding } = out;
    if (this.description?.encoding !== encoding) {
      const message = new MessageWriter(encoding);
      message.rowDescription(describeColumns(this.described, this.formats));
      this.description = { encoding, bytes: message.take() };
    }
    out.append(this.description.bytes);
  }

  /** For the columns that a run has. The client will read the rows by the description that it got. */
  encoderOf(columns: Columns): RowEncoder {
    if (this.encoder?.columns === columns) return this.encoder.encode;
    if (signature(columns) !== signature(this.described ?? [])) {
      throw new SqlError(
        Errors.schemaChanged,
        'The columns of this result are not those that were described. Prepare the statement again ' +
          'if a table has changed, or cast a parameter whose value needs a wider type than was inferred.',
      );
    }
    this.encoder = { columns, encode: rowEncoder(columns, this.formats) };
    return this.encoder.encode;
  }
}

function signature(columns: Columns): string {
  return columns.map(({ name, type }) => `${name}:${postgresType(type).oid}`).join();
}
