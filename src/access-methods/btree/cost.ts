import type { Qualification } from '../../udr-api/internal/method-descriptors.ts';
import { INDEX_ROW_COST, INDEX_START_COST, plannedRowCount } from '../cost-units.ts';
import type { IndexDescriptor } from '../descriptors.ts';
import { formOf } from './forms.ts';
import { ordersOf } from './key-order.ts';
import { OPERATORS, rangesOf } from './ranges.ts';

/** Planning counts the entries that a scan would read, but no more than this. */
const MAX_COUNTED = 2000;
const MAX_COUNTED_RANGES = 100;

const EQUAL_FRACTION = 0.02;
const BOUND_FRACTION = 0.25;

export function scanCost(index: IndexDescriptor, qualification: Qualification | null): number {
  const rows = plannedRowCount(index.rowCount());
  const entries = qualification ? entriesRead(index, qualification, rows) : rows;
  return INDEX_START_COST + entries * INDEX_ROW_COST;
}

function entriesRead(index: IndexDescriptor, qualification: Qualification, rows: number): number {
  if (!restricts(qualification, 0)) return rows;
  const guess = rows * guessedFraction(index, qualification, rows);
  if (!hasAllConstants(qualification)) return guess;

  const ranges = rangesOf(qualification, ordersOf(index.binding));
  if (ranges.length > MAX_COUNTED_RANGES) return guess;
  const form = formOf(index.binding);
  let counted = 0;
  for (const range of ranges) counted += form.count(range, MAX_COUNTED - counted);
  return counted < MAX_COUNTED ? counted : Math.max(counted, guess);
}

/** Key parts narrow a scan from the first on, up to the first that is not held to single values. */
function guessedFraction(
  index: IndexDescriptor,
  qualification: Qualification,
  rows: number,
): number {
  const { keys, table } = index.binding;
  let fraction = 1;
  for (const [at, { name }] of keys.entries()) {
    const distinct = table.statistics?.columns[name]?.distinct;
    const completesUniqueKey = index.unique && at === keys.length - 1;
    const guessed = distinct ? 1 / distinct : EQUAL_FRACTION;
    const perValue = completesUniqueKey ? Math.min(1, 1 / (rows * fraction)) : guessed;
    fraction *= partFraction(qualification, at, perValue);
    if (!restricts(qualification, at, '=')) break;
  }
  return fraction;
}

function partFraction(node: Qualification, at: number, perValue: number): number {
  if (node.kind === 'leaf') {
    if (!restricts(node, at)) return 1;
    return restricts(node, at, '=') ? perValue : BOUND_FRACTION;
  }
  const fractions = node.children.map((child) => partFraction(child, at, perValue));
  return Math.min(
    1,
    fractions.reduce((a, b) => (node.kind === 'and' ? a * b : a + b)),
  );
}

/** Whether every entry that qualifies has this key part limited, if asked by this operator. */
function restricts(node: Qualification, at: number, operator?: '='): boolean {
  if (node.kind === 'leaf') {
    const fits = operator === undefined || OPERATORS[node.strategy] === operator;
    return fits && node.keyPart === at && !node.negated;
  }
  const holds = (child: Qualification): boolean => restricts(child, at, operator);
  return node.kind === 'and' ? node.children.some(holds) : node.children.every(holds);
}

function hasAllConstants(node: Qualification): boolean {
  if (node.kind === 'leaf') return node.constant?.value !== undefined;
  return node.children.every(hasAllConstants);
}
