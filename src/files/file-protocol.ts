/**
 * How a client's files travel over PostgreSQL's protocol.
 *
 * A client opts in with the start-up parameter below. While its statement runs, the server may send
 * a notice with the SQLSTATE below, whose message is a `FileRequest` in JSON. The client answers
 * each request but `release` with one CopyData message: a status byte, then
 *
 *     status 0    the bytes that were read, or a file's size in decimal digits, or nothing
 *     status 1    the condition and the message of an error, in JSON
 */
import type { Condition } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { WriteMode } from './file.ts';

export const CLIENT_FILES_PARAMETER = 'scabbard.client_files';
export const FILE_REQUEST_SQLSTATE = '01F01';
/** The most that one request reads or writes. */
export const MAX_TRANSFER_BYTES = 1024 * 1024;

/** The server numbers each file as it asks for it to be opened. */
export type FileRequest = { readonly file: number } & (
  | { readonly kind: 'openInput'; readonly path: string }
  | { readonly kind: 'openOutput'; readonly path: string; readonly mode: WriteMode }
  | { readonly kind: 'read'; readonly length: number; readonly position: number | undefined }
  | { readonly kind: 'write'; readonly base64: string }
  | { readonly kind: 'finish' }
  /** Closes an input, or discards an output that is not finished. */
  | { readonly kind: 'release' }
);

const SUCCESS = 0;
const FAILURE = 1;

export function successReply(bytes: Uint8Array = new Uint8Array()): Buffer {
  return Buffer.concat([Buffer.of(SUCCESS), bytes]);
}

export function failureReply({ sqlcode, sqlstate, message }: SqlError): Buffer {
  const report = JSON.stringify({ sqlcode, sqlstate, message });
  return Buffer.concat([Buffer.of(FAILURE), Buffer.from(report)]);
}

/** Throws the error that the client has reported, if it has. */
export function readReply(reply: Buffer): Buffer {
  if (reply[0] === SUCCESS) return reply.subarray(1);
  const report = JSON.parse(reply.toString('utf8', 1)) as Condition & { message: string };
  throw new SqlError(report, report.message);
}
