/** Reads the list of aggregates that AggregateBy and AggregateRange take: `avg($lon), nth($2, -1)`. */
import { deserialize } from 'bson';
import type { Cell, Element } from '../chunks/chunk.ts';
import { excerpt, refuse } from '../refuse.ts';
import { fieldOfType, type DataField, type Subtype } from '../series/subtype.ts';
import { Scanner } from '../text/scanner.ts';
import { timeText } from '../time.ts';

const NUMERIC_OPERATORS = ['min', 'max', 'median', 'sum', 'avg'] as const;
const OPERATORS = [...NUMERIC_OPERATORS, 'first', 'last', 'nth'] as const;

export type Operator = (typeof OPERATORS)[number];

/** What an aggregate reads from each element. */
export interface Operand {
  readonly field: DataField;
  read(element: Element): Cell;
}

export interface Aggregate extends Operand {
  readonly operator: Operator;
  /** Of Nth: from 1 for the first element, or from -1 for the last. */
  readonly position: number;
}

export function parseAggregates(text: string, subtype: Subtype): Aggregate[] {
  const scanner = new Scanner(text, 'The list of aggregates');
  const aggregates: Aggregate[] = [];
  do aggregates.push(readAggregate(scanner, subtype));
  while (scanner.accept(','));
  scanner.expectEnd();
  return aggregates;
}

function readAggregate(scanner: Scanner, subtype: Subtype): Aggregate {
  const name = scanner.word('an aggregate such as avg($field)');
  const operator =
    OPERATORS.find((each) => each === name) ??
    refuse(`There is no aggregate ${excerpt(name)}. Use one of ${OPERATORS.join(', ')}.`);
  const isNumeric = NUMERIC_OPERATORS.some((each) => each === operator);
  scanner.expect('(');
  const reference = scanner.match(/\$[\p{L}\w$.]+/uy) ?? scanner.fail('$field or $number');
  const operand = operandOf(reference.slice(1).split('.'), subtype, isNumeric);
  if (isNumeric && !operand.field.numeric) {
    refuse(`${name.toUpperCase()} needs a number, but ${reference} is ${operand.field.type}.`);
  }
  let position = operator === 'last' ? -1 : 1;
  if (operator === 'nth') {
    scanner.expect(',');
    position = Number(scanner.match(/-?0*[1-9]\d*/y) ?? scanner.fail('a position other than 0'));
  }
  scanner.expect(')');
  return { ...operand, operator, position };
}

function operandOf(path: readonly string[], subtype: Subtype, isNumeric: boolean): Operand {
  const [head = '', ...rest] = path;
  const { fields, data } = subtype;
  const named = fields.findIndex(({ name }) => name === head.toLowerCase());
  const position = /^\d+$/.test(head) ? Number(head) : named;
  if (position === 0 && rest.length === 0) {
    const field = fieldOfType(fields[0]!.name, fields[0]!.type);
    return { field, read: ({ time }) => field.parse(timeText(time)) };
  }
  const column = position < 0 ? data.findIndex(({ type }) => type === 'BSON') : position - 1;
  const field = data[column];
  const keys = position < 0 ? path : rest;
  if (!field || (keys.length > 0 && field.type !== 'BSON')) {
    const names = fields.map(({ name }) => name).join(', ');
    return refuse(`Type ${subtype.name} has no field $${path.join('.')}. It has ${names}.`);
  }
  const read = ({ cells }: Element): Cell => cells[column] as Cell;
  return keys.length === 0 ? { field, read } : withinDocument({ field, read }, keys, isNumeric);
}

/** A member of a BSON field: as a FLOAT where a number is needed, else as text. */
function withinDocument(whole: Operand, keys: readonly string[], isNumeric: boolean): Operand {
  const name = keys.at(-1)!;
  const field = fieldOfType(name, isNumeric ? 'FLOAT' : 'LVARCHAR(32739)');
  const memberOf = (parent: unknown, key: string): unknown =>
    parent instanceof Object && Object.hasOwn(parent, key) ? Reflect.get(parent, key) : undefined;
  return {
    field,
    read(element) {
      const cell = whole.read(element);
      if (cell === null) return null;
      const document = deserialize(whole.field.toDatum(cell) as Uint8Array);
      const value = keys.reduce(memberOf, document) ?? null;
      if (value === null) return null;
      if (!isNumeric) return field.parse(typeof value === 'string' ? value : JSON.stringify(value));
      if (typeof value === 'number') return value;
      return refuse(`Member ${name} is not a number in the element at ${timeText(element.time)}.`);
    },
  };
}
