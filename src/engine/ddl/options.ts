/** The `name = value` lists of types, routines and access methods. */
import type { Option } from '../../parser/ast/extension.ts';
import type { Condition } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { firstRepeated } from '../bind/lookup.ts';

export function requireDistinctOptions(options: readonly Option[], condition: Condition): void {
  const repeated = firstRepeated(options, ({ name }) => name);
  if (!repeated) return;
  throw new SqlError(
    condition,
    `${repeated.name.toUpperCase()} is given more than once.`,
    repeated,
  );
}

/** Reads the value of an option, failing with one condition. */
export class OptionReader {
  constructor(
    private readonly option: Option,
    private readonly condition: Condition,
  ) {}

  flag(): true {
    return this.option.value ? this.refuse('no value') : true;
  }

  name(): string {
    const { value } = this.option;
    return value?.kind === 'name' ? value.text : this.refuse('a name');
  }

  string(): string {
    const { value } = this.option;
    return value && value.kind !== 'number' ? value.text : this.refuse('a string');
  }

  number(expected: string, isValid: (value: number) => boolean): number {
    const { value } = this.option;
    return value?.kind === 'number' && isValid(Number(value.text))
      ? Number(value.text)
      : this.refuse(expected);
  }

  integer(min: number, max: number): number {
    const isValid = (value: number): boolean =>
      Number.isInteger(value) && value >= min && value <= max;
    return this.number(`a whole number from ${min} to ${max}`, isValid);
  }

  refuse(expected: string): never {
    const { name, offset } = this.option;
    throw new SqlError(this.condition, `${name.toUpperCase()} takes ${expected}.`, { offset });
  }
}
