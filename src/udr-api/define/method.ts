/** A method as the code behind `defineAccessMethod` sees it, without its type parameters. */
import type { AccessMethod, Call, Condition, ParameterDefaults } from './access-method.ts';
import type { ValueType } from './value-types.ts';

export interface Strategy {
  readonly name: string;
  readonly args: readonly [ValueType<unknown>, ValueType<unknown>];
  readonly returns: ValueType<boolean>;
  readonly commutator?: string;
}

export type Method = AccessMethod<unknown, Record<string, Strategy>, ParameterDefaults>;
export type AnyCall = Call<Record<string, Strategy>>;
export type AnyCondition = Condition<Record<string, Strategy>>;
