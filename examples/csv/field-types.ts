// How a value of each SQL type is written as a field.
import type { MI_DATUM } from 'scabbard-db/udr-api';

export interface FieldType {
  read(text: string): MI_DATUM;
  write(value: NonNullable<MI_DATUM>): string;
}

const DAY = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 31);

/** mi_row_create takes these as text, and checks it. */
const TEXT: FieldType = { read: (text) => text, write: String };
const PADDED: FieldType = { ...TEXT, write: (value) => String(value).replace(/ +$/, '') };
const DATE: FieldType = {
  ...TEXT,
  write: (days) => new Date(DAY_ZERO + Number(days) * DAY).toISOString().slice(0, 10),
};

const WHOLE = checked('a whole number', /^[-+]?\d+$/, BigInt);
const FLOAT = checked('a number', /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i, Number);
const BOOLEAN = checked('true or false', /^(t|f|true|false)$/i, (text) => /^t/i.test(text));

function checked(noun: string, form: RegExp, convert: (text: string) => MI_DATUM): FieldType {
  return {
    read(text) {
      if (!form.test(text.trim())) throw new Error(`'${text}' is not ${noun}`);
      return convert(text.trim());
    },
    write: String,
  };
}

export const FIELD_TYPES = new Map<string, FieldType>(
  Object.entries({
    smallint: WHOLE,
    integer: WHOLE,
    bigint: WHOLE,
    int8: WHOLE,
    float: FLOAT,
    smallfloat: FLOAT,
    boolean: BOOLEAN,
    char: PADDED,
    nchar: PADDED,
    varchar: TEXT,
    nvarchar: TEXT,
    lvarchar: TEXT,
    decimal: TEXT,
    money: TEXT,
    date: DATE,
    datetime: TEXT,
    interval: TEXT,
  }),
);
