/** The one place where errors and warnings take their form on the wire. */
import type { Warning } from '../../engine/api.ts';
import { messageInScript } from '../../parser/script.ts';
import type { SqlError } from '../../types/sql-error.ts';

const MAX_MESSAGE_LENGTH = 40_000;

/** The fields of an ErrorResponse or a NoticeResponse. */
export interface Report {
  /** After FATAL the server closes the connection. */
  readonly severity: 'WARNING' | 'ERROR' | 'FATAL';
  readonly sqlstate: string;
  readonly message: string;
  readonly detail?: string;
  /** In characters from the start of the query string, counted from 1. */
  readonly position?: number;
  readonly where?: string;
}

/** Where the failed statement stands in the string that the client sent. */
export interface StatementSource {
  readonly query: string;
  readonly offset: number;
}

export function errorReport(error: SqlError, source?: StatementSource): Report {
  const isam = error.isam === undefined ? '' : ` ISAM=${error.isam}`;
  return {
    severity: 'ERROR',
    sqlstate: error.sqlstate,
    message: shortened(source ? messageOf(error, source) : error.message),
    detail: `SQLCODE=${error.sqlcode}${isam}`,
    position: source && positionOf(error, source),
    where: error.context.join('\n') || undefined,
  };
}

export function fatalReport(error: SqlError): Report {
  return { ...errorReport(error), severity: 'FATAL' };
}

export function warningReport({ sqlstate, message }: Warning): Report {
  return { severity: 'WARNING', sqlstate, message };
}

/** A message may quote a value of any length. Its end, which has the remedy, is kept. */
function shortened(message: string): string {
  if (message.length <= MAX_MESSAGE_LENGTH) return message;
  return `${message.slice(0, 500)} ... ${message.slice(-500)}`;
}

function messageOf(error: SqlError, { query, offset }: StatementSource): string {
  if (error.offset === undefined) return error.message;
  return messageInScript(error.message, query, offset, error.offset);
}

function positionOf(error: SqlError, { query, offset }: StatementSource): number | undefined {
  if (error.offset === undefined) return undefined;
  // Offsets count UTF-16 units, of which some characters take two.
  const before = query.slice(0, offset + error.offset);
  return before.replace(/[\u{10000}-\u{10ffff}]/gu, ' ').length + 1;
}
