/** Turns a file's bytes into text. Scripts and data files are all decoded here. */
import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../types/bytes.ts';
import { condition } from '../types/conditions.ts';
import { encodingNamed, type TextEncoding } from '../types/encodings.ts';
import { SqlError } from '../types/sql-error.ts';

const BAD_ENCODING = condition(-847, '22021');

export interface Decoding {
  /** Of the file, for messages. */
  readonly name: string;
  /** What the user says that it is. A byte-order mark overrules this. */
  readonly encoding?: string | undefined;
  /** How the user can say so, such as `--encoding`. */
  readonly option?: string | undefined;
  warn(message: string): void;
}

type Wide = 'utf-16le' | 'utf-16be';

/** Files that are not text at all, by their first bytes as Latin-1. */
const SIGNATURES: readonly [start: string, what: string][] = [
  ['\x1f\x8b', 'is compressed with gzip. Unpack it first'],
  ['PK\x03\x04', 'is a zip archive or a spreadsheet. Unpack it, or save it as CSV'],
  ['\xd0\xcf\x11\xe0', 'is a spreadsheet. Save it as CSV'],
  ['\xff\xfe\0\0', 'is in UTF-32. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'is in UTF-32. Save it as UTF-8'],
];
const UTF8_MARK = '\xef\xbb\xbf';

/** Western words have an accent here and there. Other scripts fill whole words with high bytes. */
const NOT_WESTERN = /[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]/;
const UTF8_CHARACTER = /[\xc2\xc3][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/;

/** Reads one file, whose line feeds are whole bytes once it has passed through `narrowed`. */
export class Decoder {
  private declared: TextEncoding | undefined;
  private western: TextEncoding | undefined;

  constructor(private readonly decoding: Decoding) {}

  /** Drops a byte-order mark, and recodes UTF-16 as UTF-8. */
  *narrowed(chunks: Iterable<Uint8Array>): Generator<Buffer> {
    let recode: ((bytes?: Buffer) => Buffer) | undefined;
    let isFirst = true;
    for (const chunk of chunks) {
      let bytes = asBuffer(chunk);
      if (isFirst) {
        const head = bytes.toString('latin1', 0, 4);
        const wide = this.inspect(head);
        recode = wide && this.recoder(wide);
        if (head.startsWith(UTF8_MARK)) bytes = bytes.subarray(UTF8_MARK.length);
        isFirst = false;
      }
      yield recode ? recode(bytes) : bytes;
    }
    if (recode) yield recode();
  }

  /** Decodes whole lines, of which the first has the given number. */
  lines(bytes: Buffer, lineEnd: string, firstLine: number): string[] {
    const { declared } = this;
    if ((declared?.isUtf8 ?? true) && isUtf8(bytes)) return bytes.toString().split(lineEnd);
    return bytes
      .toString('latin1')
      .split(lineEnd)
      .map((line, at) => (/[\x80-\xff]/.test(line) ? this.line(line, firstLine + at) : line));
  }

  private inspect(head: string): Wide | undefined {
    const { name, encoding } = this.decoding;
    const signature = SIGNATURES.find(([start]) => head.startsWith(start));
    if (signature) throw new SqlError(BAD_ENCODING, `The file ${name} ${signature[1]}.`);
    if (head.startsWith('\xff\xfe')) return 'utf-16le';
    if (head.startsWith('\xfe\xff')) return 'utf-16be';
    if (head.startsWith(UTF8_MARK)) return undefined;
    if (encoding !== undefined && !/^utf-?16/i.test(encoding)) {
      this.declared = fileEncoding(encoding);
      return undefined;
    }
    // Without a mark, UTF-16 shows in the zero half of its first character, if that is ASCII.
    if (head[0] === '\0' || /be$/i.test(encoding ?? '')) return 'utf-16be';
    return head[1] === '\0' || encoding !== undefined ? 'utf-16le' : undefined;
  }

  /** Without bytes, the function checks that the text has not ended inside a character. */
  private recoder(wide: Wide): (bytes?: Buffer) => Buffer {
    const decoder = new TextDecoder(wide, { fatal: true });
    return (bytes) => {
      try {
        return Buffer.from(decoder.decode(bytes, { stream: bytes !== undefined }));
      } catch (cause) {
        const message = `${this.decoding.name} is not valid ${wide.toUpperCase()}. Save it as UTF-8.`;
        throw new SqlError(BAD_ENCODING, message, { cause });
      }
    };
  }

  /** @param raw A character for each byte. */
  private line(raw: string, number: number): string {
    const bytes = Buffer.from(raw, 'latin1');
    const { declared } = this;
    const place = `Line ${number} of ${this.decoding.name}`;
    if (declared) {
      try {
        return declared.decode(bytes);
      } catch (cause) {
        const message = `${place} is not valid ${declared.name}. ${this.remedy}`;
        throw new SqlError(BAD_ENCODING, message, { cause });
      }
    }
    if (isUtf8(bytes)) return bytes.toString();
    if (NOT_WESTERN.test(raw) || UTF8_CHARACTER.test(raw)) {
      const message = `${place} is not valid UTF-8, and does not look like Windows-1252. ${this.remedy}`;
      throw new SqlError(BAD_ENCODING, message);
    }
    if (!this.western) {
      this.western = encodingNamed('WIN1252');
      this.decoding.warn(
        `${place} is not valid UTF-8, so such lines are read as Windows-1252. ${this.remedy}`,
      );
    }
    return this.western.decode(bytes);
  }

  private get remedy(): string {
    const { option } = this.decoding;
    return option ? `Name the file's encoding with ${option}.` : 'Save the file as UTF-8.';
  }
}

/** Also knows the names that Windows and Informix use: `cp1251`, `8859-2`, `en_US.819`. */
export function fileEncoding(name: string): TextEncoding {
  const codeSet = name.toLowerCase().replace(/^[a-z]{2}_[a-z]{2}\./, '');
  const aliases: Record<string, string> = { '819': 'latin1', '912': 'latin2', cp932: 'sjis' };
  const known = (Object.hasOwn(aliases, codeSet) ? aliases[codeSet]! : codeSet)
    .replace(/^(?:cp)?(125\d|874)$/, 'win$1')
    .replace(/^8859/, 'iso8859');
  try {
    return encodingNamed(known);
  } catch (cause) {
    const message = `There is no encoding ${name}. Give one such as UTF8, UTF-16, LATIN1, WIN1250, WIN1251 or GBK.`;
    throw new SqlError(BAD_ENCODING, message, { cause });
  }
}
