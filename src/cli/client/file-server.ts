/** Answers the server's requests for this machine's files, during one statement. */
import { FileArea, type FilePolicy } from '../../files/file-area.ts';
import { failureReply, MAX_TRANSFER_BYTES, successReply } from '../../files/file-protocol.ts';
import type { FileRequest } from '../../files/file-protocol.ts';
import { FileErrors, type InputFile, type OutputFile } from '../../files/file.ts';
import type { Progress } from '../../types/progress.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { NamedPaths } from './named-paths.ts';

/** Which files a client lets its server use. */
export interface FileOffer {
  /** Where the paths that a statement names may lead. */
  readonly policy: FilePolicy;
  /** Folders whose files need not be named. `all` is for a server inside this process. */
  readonly unnamed: readonly string[] | 'all';
}

interface Transfer<File> {
  readonly file: File;
  readonly path: string;
  bytes: number;
}

export class FileServer {
  private readonly area: FileArea;
  private readonly named: NamedPaths;
  private readonly inputs = new Map<number, Transfer<InputFile>>();
  private readonly outputs = new Map<number, Transfer<OutputFile>>();

  constructor(
    private readonly offer: FileOffer,
    sql: string,
    private readonly report: (progress: Progress) => void,
  ) {
    this.area = new FileArea(offer.policy);
    this.named = new NamedPaths(sql);
  }

  /** The reply to a request in JSON, if it takes one. */
  answer(json: string): Buffer | undefined {
    try {
      const request = JSON.parse(json) as FileRequest;
      if (request.kind !== 'release') return successReply(this.perform(request));
      this.release(request.file);
      return undefined;
    } catch (error) {
      if (error instanceof SqlError) return failureReply(error);
      const message = `The client could not serve a file: ${messageOf(error)}`;
      return failureReply(new SqlError(FileErrors.cannotRead, message));
    }
  }

  /** To be called when the statement has ended, however it did. */
  releaseAll(): void {
    for (const number of [...this.inputs.keys(), ...this.outputs.keys()]) this.release(number);
  }

  private perform(request: Exclude<FileRequest, { kind: 'release' }>): Uint8Array | undefined {
    switch (request.kind) {
      case 'openInput': {
        const { path } = request;
        if (!this.named.mayRead(path)) this.requireOffered(path, 'read');
        const file = this.area.openInput(path);
        this.inputs.set(request.file, { file, path, bytes: 0 });
        return Buffer.from(String(file.size ?? ''));
      }
      case 'openOutput': {
        const { path, mode } = request;
        if (!this.named.mayWrite(path)) this.requireOffered(path, 'written');
        this.outputs.set(request.file, { file: this.area.openOutput(path, mode), path, bytes: 0 });
        return undefined;
      }
      case 'read':
        return this.read(request.file, request.length, request.position);
      case 'write':
        return void this.write(this.outputs.get(request.file)!, request.base64);
      case 'finish':
        return void this.outputs.get(request.file)!.file.close();
    }
  }

  private read(number: number, length: number, position?: number): Uint8Array {
    const input = this.inputs.get(number)!;
    const { file, path } = input;
    const bytes = file.read(Math.min(length, MAX_TRANSFER_BYTES), position);
    if (position === undefined) {
      this.named.noteRead(number, path, bytes);
      input.bytes += bytes.length;
      this.report({ task: `Reading ${path}`, done: input.bytes, total: file.size, unit: 'bytes' });
    }
    return bytes;
  }

  private write(output: Transfer<OutputFile>, base64: string): void {
    const bytes = Buffer.from(base64, 'base64');
    output.file.write(bytes);
    output.bytes += bytes.length;
    this.report({ task: `Writing ${output.path}`, done: output.bytes, unit: 'bytes' });
  }

  private release(number: number): void {
    this.inputs.get(number)?.file.close();
    this.outputs.get(number)?.file.discard();
    this.inputs.delete(number);
    this.outputs.delete(number);
  }

  private requireOffered(path: string, action: 'read' | 'written'): void {
    const { unnamed, policy } = this.offer;
    if (unnamed === 'all') return;
    const place = path.startsWith('/') ? path : `${policy.writable[0]}/${path}`;
    if (new FileArea({ writable: unnamed }).allows(place, action)) return;
    throw new SqlError(
      action === 'read' ? FileErrors.mayNotRead : FileErrors.mayNotWrite,
      `The client's file ${path} cannot be ${action}: the statement does not name it for that. ` +
        'Write its name in the statement, or give its folder to the client with --files.',
    );
  }
}
