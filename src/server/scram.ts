/** The server's side of SCRAM-SHA-256 (RFC 5802 and RFC 7677), without channel binding. */
import { createHash, createHmac, pbkdf2Sync, randomBytes, timingSafeEqual } from 'node:crypto';
import { protocolViolation } from './errors.ts';

export const SCRAM_MECHANISM = 'SCRAM-SHA-256';

const ITERATIONS = 4096;
const KEY_BYTES = 32;
const SALT_BYTES = 16;

/** Enough to check a password, but not to pass for its owner. */
export interface Verifier {
  readonly salt: Buffer;
  readonly storedKey: Buffer;
  readonly serverKey: Buffer;
}

export interface Challenge {
  readonly text: string;
  /** The server's closing message if the response proves the password, else `undefined`. */
  verify(response: string): string | undefined;
}

export function makeVerifier(password: string, salt: Buffer = randomBytes(SALT_BYTES)): Verifier {
  const salted = pbkdf2Sync(password.normalize('NFKC'), salt, ITERATIONS, KEY_BYTES, 'sha256');
  return {
    salt,
    storedKey: sha256(hmac(salted, 'Client Key')),
    serverKey: hmac(salted, 'Server Key'),
  };
}

/** Stands in for that of a user who cannot log in. Its salt depends only on the secret and the name. */
export function decoyVerifier(secret: string, user: string): Verifier {
  const salt = hmac(Buffer.from(secret, 'base64'), user).subarray(0, SALT_BYTES);
  return { salt, storedKey: randomBytes(KEY_BYTES), serverKey: randomBytes(KEY_BYTES) };
}

export function isPasswordOf({ salt, storedKey }: Verifier, password: string): boolean {
  return timingSafeEqual(makeVerifier(password, salt).storedKey, storedKey);
}

/** Answers the client's first message. */
export function challenge(
  verifier: Verifier,
  clientFirst: string,
  serverNonce = randomBytes(18).toString('base64'),
): Challenge {
  const [header, greeting, clientNonce] = parts(/^([ny],,)(n=[^,]*,r=([^,]+).*)$/s, clientFirst);
  const nonce = `${clientNonce}${serverNonce}`;
  const text = `r=${nonce},s=${verifier.salt.toString('base64')},i=${ITERATIONS}`;

  function verify(response: string): string | undefined {
    const [signed, binding, echoedNonce, proof] = parts(
      /^(c=([^,]+),r=([^,]+)(?:,.*)?),p=([^,]+)$/s,
      response,
    );
    if (binding !== btoa(header!) || echoedNonce !== nonce) return undefined;

    const transcript = `${greeting},${text},${signed}`;
    const signature = hmac(verifier.storedKey, transcript);
    const clientKey = Buffer.from(proof!, 'base64').map((byte, at) => byte ^ (signature[at] ?? 0));
    if (!timingSafeEqual(sha256(clientKey), verifier.storedKey)) return undefined;
    return `v=${hmac(verifier.serverKey, transcript).toString('base64')}`;
  }

  return { text, verify };
}

function parts(pattern: RegExp, message: string): string[] {
  const match = pattern.exec(message);
  if (!match) throw protocolViolation(`The client sent a malformed ${SCRAM_MECHANISM} message.`);
  return match.slice(1);
}

function hmac(key: Buffer, text: string): Buffer {
  return createHmac('sha256', key).update(text).digest();
}

function sha256(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}
