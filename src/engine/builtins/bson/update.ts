/** BSON_UPDATE. */
import { Double } from 'bson';
import {
  integerElement,
  numberOf,
  type Document,
  type Element,
} from '../../../types/families/documents/document.ts';
import { excerpt } from '../../../types/families/quoting.ts';
import { fitFloat } from '../../../types/families/numbers/floats.ts';
import { notSupported } from '../../../types/sql-error.ts';
import { badArgument } from '../signatures.ts';
import { elementAt, removeElement, setElement } from './paths.ts';

type UpdateOperator = (document: Document, path: string, operand: Element) => void;

const OPERATORS = new Map<string, UpdateOperator>([
  ['$set', setElement],
  ['$unset', removeElement],
  ['$inc', increment],
]);

/** Changes without any operator stand for a whole new document, which keeps only the `_id`. */
export function updated(document: Document, changes: Document): Document {
  if (![...changes.keys()].some((name) => name.startsWith('$'))) {
    const id = document.get('_id');
    return id === undefined ? changes : new Map([['_id', id], ...changes]);
  }
  for (const [name, fields] of changes) {
    const operator = OPERATORS.get(name);
    if (operator === undefined) throw notSupported(`The BSON_UPDATE operator ${excerpt(name)}`);
    if (!(fields instanceof Map)) {
      throw badArgument(`${name} needs a document. Write it as {${name}: {field: value}}.`);
    }
    for (const [path, operand] of fields) operator(document, path, operand);
  }
  return document;
}

function increment(document: Document, path: string, operand: Element): void {
  const current = elementAt(document, path);
  const [base, step] = [current === undefined ? 0n : numberOf(current), numberOf(operand)];
  if (base === undefined || step === undefined) {
    throw badArgument(`$inc needs numbers, which ${excerpt(path)} lacks. Use $set for it.`);
  }
  const sum =
    typeof base === 'bigint' && typeof step === 'bigint'
      ? integerElement(base + step)
      : new Double(fitFloat(Number(base) + Number(step)));
  setElement(document, path, sum);
}
