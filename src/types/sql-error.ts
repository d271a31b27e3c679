import { inspect } from 'node:util';
import { Errors, type Condition } from './conditions.ts';

export interface ErrorOptions {
  /** Where in the statement's text the fault lies, counted from 0. */
  readonly offset?: number | undefined;
  /** Overrides the condition's ISAM code. */
  readonly isam?: number | undefined;
  readonly cause?: unknown;
}

/** The one error that statements fail with. The server turns it into a wire message. */
export class SqlError extends Error {
  override readonly name = 'SqlError';
  readonly sqlcode: number;
  readonly sqlstate: string;
  readonly isam: number | undefined;
  offset: number | undefined;
  /** What was going on, innermost first: a routine, a line of a load. */
  readonly context: string[] = [];

  constructor(condition: Condition, message: string, options: ErrorOptions = {}) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    this.sqlcode = condition.sqlcode;
    this.sqlstate = condition.sqlstate;
    this.isam = options.isam ?? condition.isam;
    this.offset = options.offset;
  }

  is(condition: Condition): boolean {
    return this.sqlcode === condition.sqlcode;
  }
}

/** Refuses a feature by name. */
export function notSupported(feature: string, offset?: number): SqlError {
  return new SqlError(Errors.notSupported, `${feature} is not supported.`, { offset });
}

/** The message of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  if (thrown instanceof Error) return thrown.message;
  return typeof thrown === 'string' ? thrown : inspect(thrown, { breakLength: Infinity });
}

/** Classes of SQLSTATE that blame the server or its resources, and not the row in hand. */
const NOT_THE_ROW = /^(08|25|40|53|55|57|58|XX)/;

export function isFaultOfRow(error: unknown): error is SqlError {
  return error instanceof SqlError && !NOT_THE_ROW.test(error.sqlstate);
}
