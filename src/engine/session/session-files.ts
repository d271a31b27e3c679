import { FileArea, type FilePolicy } from '../../files/file-area.ts';
import type { FileSide, FileSystem, InputFile, OutputFile } from '../../files/file.ts';
import type { StatementFiles, WriteMode } from '../../files/file.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';

const CLIENT_CANNOT_HELP =
  'This client does not carry files, so the name was taken as that of a file on the server. ' +
  'With scabbard sql it names a file on your own machine.';

/** The only way from a statement to a file. */
export class SessionFiles implements StatementFiles {
  /** Set while the connection carries the data of a COPY, and so cannot carry a file. */
  isClientSending = false;

  private readonly server: FileArea;
  /** How to let go of each file that is still open. */
  private readonly releases = new Set<() => void>();

  constructor(
    policy: FilePolicy = { writable: [] },
    private readonly client: FileSystem | undefined,
  ) {
    this.server = new FileArea(policy);
  }

  openInput(path: string, side: FileSide): InputFile {
    const file = this.on(side, (files) => files.openInput(path));
    const close = this.tracked(() => file.close());
    return { size: file.size, read: (length, position) => file.read(length, position), close };
  }

  openOutput(path: string, side: FileSide, mode: WriteMode): OutputFile {
    const file = this.on(side, (files) => files.openOutput(path, mode));
    const discard = this.tracked(() => file.discard());
    return {
      write: (bytes) => file.write(bytes),
      close() {
        file.close();
        discard();
      },
      discard,
    };
  }

  /** Writes a few lines of a log on the server. */
  writeText(path: string, text: string, mode: WriteMode): void {
    const file = this.openOutput(path, 'server', mode);
    file.write(Buffer.from(text));
    file.close();
  }

  mayWriteOnServer(path: string): boolean {
    return this.server.allows(path, 'written');
  }

  /** Ends a statement: closes what it was reading, and discards what it had not finished. */
  releaseAll(): void {
    this.isClientSending = false;
    for (const release of this.releases) release();
  }

  private tracked(letGo: () => void): () => void {
    const release = (): void => {
      if (this.releases.delete(release)) letGo();
    };
    this.releases.add(release);
    return release;
  }

  private on<File>(side: FileSide, open: (files: FileSystem) => File): File {
    if (side === 'server') return open(this.server);
    if (this.client && this.isClientSending) throw notSupported("A client's file during COPY");
    if (this.client) return open(this.client);
    try {
      return open(this.server);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      throw new SqlError(error, `${error.message} ${CLIENT_CANNOT_HELP}`);
    }
  }
}
