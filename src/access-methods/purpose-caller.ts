import type { AccessMethod, Purpose } from '../catalog/objects.ts';
import { Errors, type Condition } from '../types/conditions.ts';
import { messageOf, SqlError } from '../types/sql-error.ts';
import { MI_ERROR, MI_OK } from '../udr-api/constants.ts';
import { describeValue } from '../udr-api/internal/descriptors.ts';
import { builtinMethod } from './builtin-methods.ts';
import type { PurposeFunction } from './method-binding.ts';

/** Calls the purpose functions of one method, and turns each way they can fail into an error. */
export class PurposeCaller {
  private readonly loaded = new Map<Purpose, PurposeFunction | undefined>();

  constructor(
    readonly method: AccessMethod,
    /** Such as `index ships_at`. */
    private readonly subject: string,
    private readonly load: (purpose: Purpose) => PurposeFunction | undefined,
  ) {}

  has(purpose: Purpose): boolean {
    return purpose in this.method.functions;
  }

  /** For the functions that answer MI_OK. One that the method lacks is skipped. */
  run(purpose: Purpose, ...args: unknown[]): void {
    if (!this.has(purpose)) return;
    const result = this.call(purpose, ...args);
    if (result !== MI_OK) throw this.badResult(purpose, result, 'MI_OK');
  }

  require(purpose: Purpose): void {
    if (this.has(purpose)) return;
    const { name } = this.method;
    throw new SqlError(
      Errors.purposeUndefined,
      `Access method ${name} has no ${purpose}, which ${this.subject} needs for this statement. ` +
        `Add one with ALTER ACCESS_METHOD ${name} ADD ${purpose} = function.`,
    );
  }

  call(purpose: Purpose, ...args: unknown[]): unknown {
    return this.invoke(purpose, this.routine(purpose), args);
  }

  /** Like `run`, for a function that the method must have and that is called for every row. */
  runner(purpose: Purpose): (args: unknown[]) => void {
    const routine = this.routine(purpose);
    return (args) => {
      const result = this.invoke(purpose, routine, args);
      if (result !== MI_OK) throw this.badResult(purpose, result, 'MI_OK');
    };
  }

  badResult(purpose: Purpose, result: unknown, expected: string): SqlError {
    if (result === MI_ERROR)
      return this.failure(Errors.purposeFailed, purpose, 'returned MI_ERROR');
    return this.invalid(purpose, `returned ${describeValue(result)} instead of ${expected}`);
  }

  invalid(purpose: Purpose, what: string): SqlError {
    return this.failure(Errors.purposeResultInvalid, purpose, what);
  }

  private invoke(purpose: Purpose, routine: PurposeFunction, args: unknown[]): unknown {
    try {
      return routine.call(args);
    } catch (cause) {
      throw this.thrown(purpose, routine, cause);
    }
  }

  private thrown(purpose: Purpose, routine: PurposeFunction, cause: unknown): SqlError {
    if (cause instanceof SqlError) {
      if (!builtinMethod(this.method)) cause.context.push(this.describe(purpose));
      return cause;
    }
    const error = this.failure(Errors.purposeThrew, purpose, `threw: ${messageOf(cause)}`, cause);
    const place = routine.placeOf?.(cause);
    if (place) error.context.push(place);
    return error;
  }

  private routine(purpose: Purpose): PurposeFunction {
    let routine = this.loaded.get(purpose);
    if (routine) return routine;
    this.require(purpose);
    try {
      routine = this.load(purpose)!;
    } catch (cause) {
      const what = `could not be loaded: ${messageOf(cause)}`;
      throw this.failure(Errors.purposeNotLoaded, purpose, what, cause);
    }
    this.loaded.set(purpose, routine);
    return routine;
  }

  private failure(condition: Condition, purpose: Purpose, what: string, cause?: unknown): SqlError {
    const message = `${this.describe(purpose)} ${what}`.replace(/\.?$/, '.');
    return new SqlError(condition, message, { cause });
  }

  private describe(purpose: Purpose): string {
    const routine = this.loaded.get(purpose);
    const name = routine ? `${routine.name}, ` : '';
    return `${purpose} of access method ${this.method.name} (${name}on ${this.subject})`;
  }
}
