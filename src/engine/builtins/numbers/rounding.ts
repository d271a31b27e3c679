/** ROUND, TRUNC, CEIL and FLOOR of numbers. */
import {
  asDecimalType,
  decimalTypeWith,
  fitDecimal,
  MAX_PRECISION,
} from '../../../types/families/numbers/decimals.ts';
import { fitFloat } from '../../../types/families/numbers/floats.ts';
import {
  DECIMAL,
  FLOAT,
  INTEGER,
  isFloat,
  isInteger,
  type DecimalType,
} from '../../../types/sql-type.ts';
import { Decimal } from '../../../types/value.ts';
import type { Argument, Builtin } from '../builtin.ts';
import { badArgument, leading, signature } from '../signatures.ts';
import { numericType } from './operands.ts';

type Mode = Parameters<Decimal['toDecimalPlaces']>[1];

/** A floating DECIMAL rounded to at most this many places shows them all, as in 3.50. */
const MOST_PLACES_SHOWN = 10;

export const roundNumber = rounding(Decimal.ROUND_HALF_UP, true);
export const truncateNumber = rounding(Decimal.ROUND_DOWN, true);
export const ceiling = rounding(Decimal.ROUND_CEIL, false);
export const floor = rounding(Decimal.ROUND_FLOOR, false);

function rounding(mode: Mode, takesPlaces: boolean): Builtin {
  return (args) => {
    const type = args[0] && numericType(args[0]);
    if (type === undefined || (args.length > 1 && !takesPlaces)) return undefined;

    if (isInteger(type) && args.length === 1) {
      return { parameters: [type], result: type, apply: (value) => value };
    }
    if (isFloat(type)) {
      // By way of its decimal digits, so that 1.005 rounds as it is written.
      const apply = (value: number, places = 0): number =>
        fitFloat(toPlaces(new Decimal(value), places, mode).toNumber());
      return signature(leading([FLOAT, INTEGER], args, 1), FLOAT, apply);
    }
    const parameter = asDecimalType(type);
    const result = roundedType(parameter, args[1]);
    const apply = (value: Decimal, places = 0): Decimal =>
      fitDecimal(toPlaces(value, places, mode), result);
    return signature(leading([parameter, INTEGER], args, 1), result, apply);
  };
}

/** Negative places count to the left of the point. */
function toPlaces(value: Decimal, places: number, mode: Mode): Decimal {
  if (Math.abs(places) > MAX_PRECISION) {
    throw badArgument(
      `A number cannot be rounded to ${places} places. Use -${MAX_PRECISION} to ${MAX_PRECISION}.`,
    );
  }
  return places >= 0 ? value.toDecimalPlaces(places, mode) : value.toNearest(`1e${-places}`, mode);
}

function roundedType(type: DecimalType, placesArgument: Argument | undefined): DecimalType {
  const { kind, precision, scale } = type;
  const places = placesArgument === undefined ? 0 : placesArgument.constant;
  const newScale = typeof places === 'number' ? Math.max(Math.trunc(places), 0) : undefined;

  if (scale !== null) {
    const keptScale = newScale ?? scale;
    const carry = precision - scale + keptScale < MAX_PRECISION ? 1 : 0;
    return decimalTypeWith(kind, precision - scale + carry, keptScale);
  }
  if (!newScale || newScale > MOST_PLACES_SHOWN) return { ...DECIMAL, kind };
  return { kind, precision: MAX_PRECISION, scale: newScale };
}
