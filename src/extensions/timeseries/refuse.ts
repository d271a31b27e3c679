import { sqlError } from '../../udr-api/index.ts';

/** Fails the statement with SQLCODE -937, as every TimeSeries error does in Informix. */
export function refuse(message: string): never {
  throw sqlError(message);
}

/** A piece of a user's text, short enough for a message. */
export function excerpt(text: string): string {
  return `'${text.length > 40 ? `${text.slice(0, 40)}...` : text}'`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
