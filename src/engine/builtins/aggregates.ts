import { conversion } from '../../types/conversion.ts';
import { definitionOf } from '../../types/definitions.ts';
import { asDecimalType, fitDecimal, MAX_PRECISION } from '../../types/families/numbers/decimals.ts';
import { fitFloat } from '../../types/families/numbers/floats.ts';
import { isWideInteger } from '../../types/families/numbers/number-conversion.ts';
import { intervalFitter } from '../../types/families/time/intervals.ts';
import {
  DECIMAL,
  FLOAT,
  INTEGER,
  isCollection,
  isDecimal,
  isFloat,
  isInteger,
  STRING,
  type DecimalType,
  type IntegerType,
  type IntervalType,
  type SqlType,
} from '../../types/sql-type.ts';
import { Decimal, type Value } from '../../types/value.ts';
import {
  BigintSum,
  Count,
  DecimalSum,
  DecimalVariance,
  Extreme,
  FloatSum,
  FloatVariance,
  IntegerSum,
  SlidingExtreme,
  type Finish,
} from './accumulators.ts';
import type {
  Accumulator,
  AggregateSignature,
  BuiltinAggregate,
  SlidingAccumulator,
} from './builtin.ts';
import { divideDecimals } from './numbers/arithmetic.ts';
import { numericType } from './numbers/operands.ts';
import { arithmetic } from './operators.ts';
import { isTime, roomyInterval } from './time/arithmetic.ts';

type Summary = 'sum' | 'avg';

function sliding(
  start: () => SlidingAccumulator,
): Pick<AggregateSignature, 'start' | 'startSliding'> {
  return { start, startSliding: start };
}

const count: BuiltinAggregate = (parameter) => ({
  parameter,
  result: INTEGER,
  ...sliding(() => new Count()),
});

function totalling(summary: Summary): BuiltinAggregate {
  return (argument) => {
    if (argument.kind === 'interval') return intervalTotal(argument, summary);
    const type = numericType({ type: argument });
    if (type === undefined) return undefined;
    return isFloat(type) ? floatTotal(summary) : exactTotal(type, summary);
  };
}

function floatTotal(summary: Summary): AggregateSignature {
  const finish: Finish<number> = (total, n) => fitFloat(summary === 'avg' ? total / n : total);
  return { parameter: FLOAT, result: FLOAT, start: () => new FloatSum(finish) };
}

function intervalTotal(parameter: IntervalType, summary: Summary): AggregateSignature {
  const result = summary === 'avg' ? parameter : roomyInterval(parameter);
  const fit = intervalFitter(result);
  const finish: Finish<bigint> = (total, n) => fit(summary === 'avg' ? total / BigInt(n) : total);
  return { parameter, result, ...sliding(() => new BigintSum(finish)) };
}

function exactTotal(parameter: IntegerType | DecimalType, summary: Summary): AggregateSignature {
  const { kind, scale } = asDecimalType(parameter);
  const result = { kind, precision: MAX_PRECISION, scale: summary === 'avg' ? null : scale };
  const finish: Finish<Decimal> = (total, n) =>
    fitDecimal(summary === 'avg' ? divideDecimals(total, new Decimal(n)) : total, result);
  const finishBigint: Finish<bigint> = (total, n) => finish(new Decimal(total), n);

  if (isDecimal(parameter)) {
    const start = (): DecimalSum => new DecimalSum(finish);
    // A sum of floating decimals may have been rounded.
    return { parameter, result, ...(scale === null ? { start } : sliding(start)) };
  }
  return isWideInteger(parameter)
    ? { parameter, result, ...sliding(() => new BigintSum(finishBigint)) }
    : { parameter, result, ...sliding(() => new IntegerSum(finish)) };
}

function hasOrder(type: SqlType): boolean {
  return !(isCollection(type) || ['row', 'byte', 'blob', 'clob'].includes(type.kind));
}

function extreme(direction: 1 | -1): BuiltinAggregate {
  return (argument, env) => {
    if (!hasOrder(argument)) return undefined;
    const type = argument.kind === 'null' ? STRING : argument;
    const { compare } = definitionOf(type, env);
    const beats = (value: Value, best: Value): boolean => direction * compare(value, best) > 0;
    return {
      parameter: type,
      result: type,
      start: () => new Extreme(beats),
      startSliding: () => new SlidingExtreme(beats),
    };
  };
}

const min = extreme(-1);
const max = extreme(1);

/** MAX minus MIN. Integers are subtracted as decimals, as their range can overflow their type. */
const range: BuiltinAggregate = (argument, env) => {
  const parameter = isTime(argument) ? argument : numericType({ type: argument });
  if (parameter === undefined) return undefined;
  const operand = { type: isInteger(parameter) ? asDecimalType(parameter) : parameter };
  const minus = arithmetic('minus')([operand, operand], env)!;
  const toOperand = conversion(parameter, minus.parameters[0]!, env)?.apply ?? ((value) => value);
  const [lowest, highest] = [min(parameter, env)!, max(parameter, env)!];

  function start(): Accumulator {
    const [low, high] = [lowest.start(), highest.start()];
    return {
      add(value) {
        low.add(value);
        high.add(value);
      },
      result: () =>
        low.result() === null
          ? null
          : minus.apply(toOperand(high.result()), toOperand(low.result())),
    };
  }
  return { parameter, result: minus.result, start };
};

function spread(measure: 'variance' | 'stdev'): BuiltinAggregate {
  const ofFloat = (variance: number): number =>
    fitFloat(measure === 'stdev' ? Math.sqrt(variance) : variance);
  const ofDecimal = (variance: Decimal): Decimal =>
    fitDecimal(measure === 'stdev' ? variance.sqrt() : variance, DECIMAL);
  return (argument) => {
    const type = numericType({ type: argument });
    if (type === undefined) return undefined;
    return isFloat(type)
      ? { parameter: FLOAT, result: FLOAT, start: () => new FloatVariance(ofFloat) }
      : { parameter: DECIMAL, result: DECIMAL, start: () => new DecimalVariance(ofDecimal) };
  };
}

export const AGGREGATES: Readonly<Record<string, BuiltinAggregate>> = {
  count,
  sum: totalling('sum'),
  avg: totalling('avg'),
  min,
  max,
  range,
  variance: spread('variance'),
  stdev: spread('stdev'),
};
