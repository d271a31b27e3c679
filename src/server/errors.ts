import { condition, Errors } from '../types/conditions.ts';
import { messageOf, SqlError } from '../types/sql-error.ts';

/** Failures of a connection or of the protocol, which the engine knows nothing about. */
export const ServerErrors = {
  protocolViolation: condition(-408, '08P01'),
  unsupportedProtocol: condition(-908, '0A000'),
  noUser: condition(-951, '28000'),
  badPassword: condition(-952, '28P01'),
  badEncoding: condition(-202, '22021'),
  messageTooLarge: condition(-460, '54000'),
  tooManyConnections: condition(-25571, '53300'),
  idleTransaction: condition(-25582, '25P03'),
  shuttingDown: condition(-25582, '57P01'),
  processorLost: condition(-25582, '57P02'),
  statementNotFound: condition(-410, '26000'),
  statementExists: condition(-481, '42P05'),
  portalNotFound: condition(-404, '34000'),
  portalExists: condition(-400, '42P03'),
  badBinaryValue: condition(-254, '22P03'),
  badTextValue: condition(-254, '22P02'),
} as const;

/** A reason why a server cannot start, worded for the person who started it. */
export class StartError extends Error {
  override readonly name = 'StartError';
}

export function protocolViolation(message: string): SqlError {
  return new SqlError(ServerErrors.protocolViolation, message);
}

export function cancelled(): SqlError {
  return new SqlError(Errors.cancelled, 'The statement was cancelled.');
}

/** Anything thrown that is not a `SqlError` is a fault of the server. */
export function toSqlError(thrown: unknown): SqlError {
  if (thrown instanceof SqlError) return thrown;
  if (thrown instanceof RangeError && thrown.message.includes('call stack')) {
    const message = 'The input is too intricate to read. Send long values as parameters.';
    return new SqlError(Errors.limitExceeded, message);
  }
  const message = `The server met an internal error, which its log describes: ${messageOf(thrown)}`;
  return new SqlError(Errors.internal, message, { cause: thrown });
}
