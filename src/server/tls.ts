import { readFileSync } from 'node:fs';
import { createSecureContext, type SecureContext } from 'node:tls';
import { messageOf } from '../types/sql-error.ts';
import { StartError } from './errors.ts';

export interface TlsOptions {
  /** PEM files. The first may hold a whole chain. */
  readonly certificateFile: string;
  readonly keyFile: string;
  /** Refuses a client that does not ask for TLS. */
  readonly required: boolean;
}

export interface Tls {
  readonly context: SecureContext;
  readonly required: boolean;
}

export function loadTls({ certificateFile, keyFile, required }: TlsOptions): Tls {
  try {
    const [cert, key] = [certificateFile, keyFile].map((file) => readFileSync(file, 'utf8'));
    // An empty one would be taken for none, and fail each client instead of the start.
    if (!cert || !key) throw new Error('a file is empty');
    return { context: createSecureContext({ cert, key, minVersion: 'TLSv1.2' }), required };
  } catch (error) {
    throw new StartError(
      `${certificateFile} and ${keyFile} cannot be used for TLS: ${messageOf(error)}. ` +
        'Give a certificate and its unencrypted key, both as PEM.',
    );
  }
}
