/** The row type of a series' elements, and how the values of its fields become cells. */
import {
  datetimeFromTicks,
  isSelfContained,
  mi_get_row_desc_from_type_desc,
  mi_type_typename,
  quoteName,
  schemaState,
  typeText,
  valueCodec,
  type MI_DATUM,
  type MI_TYPE_DESC,
} from '../../../udr-api/index.ts';
import type { Cell, Element } from '../chunks/chunk.ts';
import { columnsOf, sourceOf, STAMP_TYPE, typeNamed, type Column } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import { exactText, type CellText } from '../text/exact-text.ts';

/** The types whose values are JavaScript numbers. Being here decides a stored form, for ever. */
const NUMBER_TYPES = ['smallint', 'integer', 'float', 'smallfloat', 'date'];
const NUMERIC_TYPES = [
  'smallint',
  'integer',
  'bigint',
  'int8',
  'float',
  'smallfloat',
  'decimal',
  'money',
];

export interface Field {
  readonly name: string;
  /** As SQL spells it. */
  readonly type: string;
  readonly numeric: boolean;
}

/** A field after the time stamp. */
export interface DataField extends Field, CellText {
  readonly notNull: boolean;
  /** Whether its cells are numbers. */
  readonly holdsNumbers: boolean;
  toCell(datum: MI_DATUM): Cell;
  toDatum(cell: Cell): MI_DATUM;
}

export class Subtype {
  /** As SQL spells it. */
  readonly name: string;
  readonly columns: readonly Column[];
  /** The time stamp, then `data`. */
  readonly fields: readonly Field[];
  readonly data: readonly DataField[];

  /** Fails if a series cannot have elements of this type. */
  constructor(
    readonly type: MI_TYPE_DESC,
    name = typeText(type),
  ) {
    const row = mi_get_row_desc_from_type_desc(type) ?? refuse(`${name} is not a row type.`);
    this.name = name;
    this.columns = columnsOf(row);
    const [stamp, ...others] = this.columns;
    if (!stamp || typeText(sourceOf(stamp.type)) !== STAMP_TYPE) {
      refuse(`The first field of ${name} must be a ${STAMP_TYPE} for a time series.`);
    }
    for (const column of others) requireStorable(name, column);
    this.data = others.map(dataField);
    this.fields = [{ name: stamp.name, type: STAMP_TYPE, numeric: false }, ...this.data];
  }

  /** Takes the values of the fields after the time stamp, from `start` on. */
  cellsOf(values: readonly MI_DATUM[], start = 0): Cell[] {
    return this.data.map((field, at) => this.cellOf(field, values[start + at]!));
  }

  cellOf(field: DataField, value: MI_DATUM): Cell {
    return this.checked(field, field.toCell(value));
  }

  parseCells(texts: readonly (string | null)[]): Cell[] {
    const { data, name } = this;
    if (texts.length !== data.length) {
      refuse(
        `An element of ${name} has ${data.length} values after its time stamp, not ${texts.length}.`,
      );
    }
    return data.map((field, at) => {
      const text = texts[at] ?? null;
      return this.checked(field, text === null ? null : field.parse(text));
    });
  }

  /** The values of an element's row. */
  valuesOf({ time, cells }: Pick<Element, 'time' | 'cells'>): MI_DATUM[] {
    return [
      datetimeFromTicks(time),
      ...this.data.map((field, at) => field.toDatum(cells[at] ?? null)),
    ];
  }

  private checked(field: DataField, cell: Cell): Cell {
    if (cell !== null || !field.notNull) return cell;
    return refuse(`Field ${field.name} of ${this.name} cannot be NULL.`);
  }
}

const known = schemaState(() => new Map<string, Subtype>());

export function subtypeNamed(name: string): Subtype {
  const subtypes = known();
  if (!subtypes.has(name)) subtypes.set(name, new Subtype(typeNamed(name), name));
  return subtypes.get(name)!;
}

/** An unnamed row type: a time stamp, then these fields. A name that repeats gets a number. */
export function subtypeOfFields(stamp: string, fields: readonly Omit<Field, 'numeric'>[]): Subtype {
  const all = [{ name: stamp, type: STAMP_TYPE }, ...fields];
  const definitions = all.map(({ name, type }, at) => {
    const isFirst = name !== '' && all.findIndex((other) => other.name === name) === at;
    return `${quoteName(isFirst ? name : `${name || 'field'}_${at}`)} ${type}`;
  });
  return subtypeNamed(`ROW(${definitions.join(', ')})`);
}

export function fieldOfType(name: string, type: string): DataField {
  return dataField({ name, type: typeNamed(type), notNull: false });
}

function requireStorable(subtype: string, { name, type }: Column): void {
  if (isSelfContained(type) && mi_type_typename(sourceOf(type)) !== 'json') return;
  const remedy = isSelfContained(type) ? 'Use BSON.' : 'It keeps data outside its values.';
  refuse(`A time series cannot hold field ${name} of ${subtype}, a ${typeText(type)}. ${remedy}`);
}

function dataField({ name, type, notNull }: Column): DataField {
  const kind = mi_type_typename(sourceOf(type));
  const codec = valueCodec(type);
  const holdsNumbers = NUMBER_TYPES.includes(kind);
  const toCell = (datum: MI_DATUM): Cell =>
    datum === null || holdsNumbers ? (datum as Cell) : codec.encode(datum);
  const toDatum = (cell: Cell): MI_DATUM =>
    cell instanceof Uint8Array ? codec.decode(cell) : cell;
  const text: CellText = {
    parse: (written) => toCell(codec.parse(written)),
    print: (cell) => codec.print(toDatum(cell)),
  };
  return {
    name,
    type: typeText(type),
    numeric: NUMERIC_TYPES.includes(kind),
    notNull,
    holdsNumbers,
    toCell,
    toDatum,
    ...exactText(kind, text),
  };
}
