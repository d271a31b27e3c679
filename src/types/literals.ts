import { decimalTypeWith, fitDecimal } from './families/numbers/decimals.ts';
import { FLOAT_DEFINITION } from './families/numbers/floats.ts';
import { MAX_BIGINT, MAX_INTEGER } from './families/numbers/integers.ts';
import { readNumber } from './families/numbers/number-text.ts';
import { BIGINT, FLOAT, INTEGER, type SqlType } from './sql-type.ts';
import type { Value } from './value.ts';

/** The type and value of an unsigned number in a statement. `1.50` is a DECIMAL(3,2). */
export function numberLiteral(text: string): { type: SqlType; value: Value } {
  if (/e/i.test(text)) return { type: FLOAT, value: FLOAT_DEFINITION.parse(text) };

  const [whole = '', fraction] = text.split('.');
  if (fraction === undefined) {
    const value = BigInt(whole);
    if (value <= MAX_INTEGER) return { type: INTEGER, value: Number(value) };
    if (value <= MAX_BIGINT) return { type: BIGINT, value };
  }
  const type = decimalTypeWith('decimal', whole.replace(/^0+/, '').length, fraction?.length ?? 0);
  return { type, value: fitDecimal(readNumber(text), type) };
}
