import type { FileSystem, InputFile, OutputFile, WriteMode } from '../../files/file.ts';
import { FILE_REQUEST_SQLSTATE, MAX_TRANSFER_BYTES } from '../../files/file-protocol.ts';
import { readReply, type FileRequest } from '../../files/file-protocol.ts';
import { asBuffer } from '../../types/bytes.ts';
import { protocolViolation } from '../errors.ts';
import type { Link } from '../processors/link.ts';
import { decodeMessage } from '../wire/frontend.ts';
import { warningReport } from '../wire/report.ts';

/** The files of a client that has offered them. `file-protocol.ts` describes the exchange. */
export class ClientFiles implements FileSystem {
  private lastFile = 0;

  constructor(private readonly link: Link) {}

  openInput(path: string): InputFile {
    const file = ++this.lastFile;
    const size = this.ask({ kind: 'openInput', file, path }).toString();
    return {
      size: size === '' ? undefined : Number(size),
      read: (length, position) => this.read(file, length, position),
      close: () => this.tell({ kind: 'release', file }),
    };
  }

  openOutput(path: string, mode: WriteMode): OutputFile {
    const file = ++this.lastFile;
    this.ask({ kind: 'openOutput', file, path, mode });
    return {
      write: (bytes) => this.write(file, asBuffer(bytes)),
      close: () => void this.ask({ kind: 'finish', file }),
      discard: () => this.tell({ kind: 'release', file }),
    };
  }

  private read(file: number, wanted: number, from: number | undefined): Uint8Array {
    const pieces: Buffer[] = [];
    for (let done = 0; done < wanted; done += MAX_TRANSFER_BYTES) {
      const length = Math.min(wanted - done, MAX_TRANSFER_BYTES);
      const position = from === undefined ? undefined : from + done;
      const piece = this.ask({ kind: 'read', file, length, position });
      pieces.push(piece);
      if (piece.length < length) break;
    }
    return pieces.length === 1 ? pieces[0]! : Buffer.concat(pieces);
  }

  private write(file: number, bytes: Buffer): void {
    for (let at = 0; at < bytes.length; at += MAX_TRANSFER_BYTES) {
      const base64 = bytes.toString('base64', at, at + MAX_TRANSFER_BYTES);
      this.ask({ kind: 'write', file, base64 });
    }
  }

  private tell(request: FileRequest): void {
    const message = JSON.stringify(request);
    this.link.out.report(warningReport({ sqlstate: FILE_REQUEST_SQLSTATE, message }));
  }

  private ask(request: FileRequest): Buffer {
    this.tell(request);
    this.link.flush();
    const reply = decodeMessage(this.link.awaitFrame());
    if (reply.kind === 'copyData') return readReply(reply.data);
    throw protocolViolation(`A ${reply.kind} message came where a file was awaited.`);
  }
}
