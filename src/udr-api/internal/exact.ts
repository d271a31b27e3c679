import { definitionOf } from '../../types/definitions.ts';
import type { DatetimeType, DecimalType, IntervalType } from '../../types/sql-type.ts';
import type { TypeEnvironment } from '../../types/type-definition.ts';
import { typeName } from '../../types/type-names.ts';
import type { Decimal } from '../../types/value.ts';
import type { ExactValue } from '../handles.ts';

export type ExactType = DecimalType | DatetimeType | IntervalType;

/** What stands behind an `ExactValue`: the engine's own value, printed only if that is asked for. */
export class Exact implements ExactValue {
  readonly #environment: TypeEnvironment;

  constructor(
    readonly type: ExactType,
    readonly value: bigint | Decimal,
    environment: TypeEnvironment,
  ) {
    this.#environment = environment;
  }

  get typeName(): string {
    return typeName(this.type);
  }

  toString(): string {
    return definitionOf(this.type, this.#environment).print(this.value).replace('$', '').trim();
  }

  toJSON(): string {
    return this.toString();
  }
}
