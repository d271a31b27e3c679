import { fileEncoding } from '../../files/decoding.ts';
import type { FileSide, OutputFile } from '../../files/file.ts';
import type { Context } from '../session/context.ts';

const BATCH_LENGTH = 256 * 1024;

/** A text file that takes the place of any other of its name when it is closed. */
export class LineWriter {
  private readonly file: OutputFile;
  private readonly encode: (text: string) => Uint8Array;
  private unwritten = '';

  constructor(context: Context, path: string, side: FileSide, encoding = 'UTF8') {
    if (/^utf-?16/i.test(encoding)) {
      this.unwritten = '\ufeff';
      const littleEndian = (text: string): Buffer => Buffer.from(text, 'utf16le');
      this.encode = /be$/i.test(encoding) ? (text) => littleEndian(text).swap16() : littleEndian;
    } else {
      this.encode = fileEncoding(encoding).encode;
    }
    this.file = context.files.openOutput(path, side, 'replace');
  }

  line(text: string): void {
    this.unwritten += `${text}\n`;
    if (this.unwritten.length >= BATCH_LENGTH) this.flush();
  }

  close(): void {
    this.flush();
    this.file.close();
  }

  discard(): void {
    this.file.discard();
  }

  private flush(): void {
    if (this.unwritten !== '') this.file.write(this.encode(this.unwritten));
    this.unwritten = '';
  }
}
