import { SqlError } from '../types/sql-error.ts';
import { protocolViolation, ServerErrors } from './errors.ts';
import { challenge, SCRAM_MECHANISM, type Verifier } from './scram.ts';
import type { Tls } from './tls.ts';
import { FrameReader } from './wire/frames.ts';
import {
  decodeOpening,
  decodeSaslInitialResponse,
  type CancelRequest,
  type Startup,
} from './wire/frontend.ts';
import { MessageWriter } from './wire/message-writer.ts';

/** Whom the server lets in: anyone, or those who know their passwords. */
export type Admission = 'trust' | { verifierOf(user: string): Verifier };

export interface Login {
  readonly kind: 'login';
  readonly user: string;
  readonly parameters: ReadonlyMap<string, string>;
  /** What the client sent ahead, without waiting to be let in. */
  readonly earlyInput: Buffer;
}

/** The two directions of a connection. */
export interface Transport {
  /** Resolves to `undefined` once the client has gone. */
  read(): Promise<Buffer | undefined>;
  write(bytes: Uint8Array): void;
  /** All that is read and written from now on goes through TLS. */
  encrypt(tls: Tls): void;
}

/** A stranger cannot make the server hold more than this. */
const MAX_HANDSHAKE_MESSAGE_BYTES = 10_000;
/** A client may try both GSSAPI and TLS before it goes on in the clear. */
const MAX_ENCRYPTION_REQUESTS = 2;

/** Takes a connection from its first byte to AuthenticationOk, or to a cancel request. */
export class Handshake {
  private readonly frames = new FrameReader(MAX_HANDSHAKE_MESSAGE_BYTES);
  private readonly out = new MessageWriter();
  private isEncrypted = false;

  constructor(
    private readonly transport: Transport,
    private readonly tls?: Tls,
  ) {}

  async run(admission: Admission): Promise<Login | CancelRequest> {
    const opening = await this.readOpening();
    if (opening.kind === 'cancel') return opening;

    if (this.tls?.required && !this.isEncrypted) {
      const message = 'The server takes only TLS connections. Connect with sslmode=verify-full.';
      throw new SqlError(ServerErrors.noUser, message);
    }
    this.declineExtensions(opening);
    const { parameters } = opening;
    const user = parameters.get('user');
    if (!user) {
      throw new SqlError(ServerErrors.noUser, 'The client named no user. Connect as informix.');
    }
    if (admission !== 'trust') await this.checkPassword(user, admission);
    this.out.authentication('ok');
    this.transport.write(this.out.take());
    return { kind: 'login', user, parameters, earlyInput: this.frames.takeRest() };
  }

  private async readOpening(): Promise<Startup | CancelRequest> {
    for (let asked = 0; asked <= MAX_ENCRYPTION_REQUESTS; asked++) {
      const message = decodeOpening(await this.receive(() => this.frames.nextUntagged()));
      if (message.kind !== 'encryptionRequest') return message;
      if (message.isTls && this.tls && !this.isEncrypted) this.encrypt(this.tls);
      else this.transport.write(Buffer.from('N'));
    }
    throw protocolViolation('The client asked for encryption too often.');
  }

  private encrypt(tls: Tls): void {
    // Anybody on the way could have put these bytes there, to be taken for the client's own.
    if (this.frames.takeRest().length > 0) {
      throw protocolViolation('The client sent unencrypted data after it asked for TLS.');
    }
    this.transport.write(Buffer.from('S'));
    this.transport.encrypt(tls);
    this.isEncrypted = true;
  }

  /** Tells a client that asks for more than protocol 3.0 to do without. */
  private declineExtensions({ minorVersion, parameters }: Startup): void {
    const extensions = [...parameters.keys()].filter((name) => name.startsWith('_pq_.'));
    if (minorVersion > 0 || extensions.length > 0) this.out.negotiateProtocolVersion(0, extensions);
  }

  private async checkPassword(user: string, accounts: Exclude<Admission, 'trust'>): Promise<void> {
    this.out.authentication('sasl', `${SCRAM_MECHANISM}\0\0`);
    const { mechanism, response } = decodeSaslInitialResponse(await this.exchange());
    if (mechanism !== SCRAM_MECHANISM) {
      throw protocolViolation(`The server authenticates with ${SCRAM_MECHANISM} only.`);
    }
    // An unknown user goes through the same steps, so that names cannot be probed.
    const verifier = accounts.verifierOf(user);
    const { text, verify } = challenge(verifier, response);
    this.out.authentication('saslContinue', text);
    const signature = verify((await this.exchange()).toString());

    // The verifier may have been replaced, or the account locked, while the client took its time.
    if (
      signature === undefined ||
      !accounts.verifierOf(user).storedKey.equals(verifier.storedKey)
    ) {
      throw new SqlError(
        ServerErrors.badPassword,
        `The password is wrong for user "${user}", or there is no such user. ` +
          'The file "password" in the data directory holds that of informix.',
      );
    }
    this.out.authentication('saslFinal', signature);
  }

  /** Sends what has been written and returns the body of the client's answer. */
  private async exchange(): Promise<Buffer> {
    this.transport.write(this.out.take());
    const { tag, body } = await this.receive(() => this.frames.next());
    if (tag !== 'p') throw protocolViolation('The client must authenticate before anything else.');
    return body;
  }

  private async receive<T>(next: () => T | undefined): Promise<T> {
    for (;;) {
      const message = next();
      if (message) return message;
      const chunk = await this.transport.read();
      if (!chunk) throw protocolViolation('The client left before it had authenticated.');
      this.frames.push(chunk);
    }
  }
}
