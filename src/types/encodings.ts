/** The encodings in which a client may send and receive text. The server's own is UTF-8. */
import { isAscii, isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type * as Iconv from 'iconv-lite';
import { asBuffer } from './bytes.ts';
import { condition } from './conditions.ts';
import { SqlError } from './sql-error.ts';

const UNKNOWN_ENCODING = condition(-23103, '22023');
const INVALID_TEXT = condition(-202, '22021');
const UNTRANSLATABLE = condition(-23103, '22P05');

export interface TextEncoding {
  /** As PostgreSQL spells it, such as `UTF8` or `WIN1252`. */
  readonly name: string;
  /** Whether it is the server's own, so that nothing needs converting. */
  readonly isUtf8: boolean;
  /** Fails on a character that the encoding lacks. */
  encode(text: string): Buffer;
  /** Writes `?` for a character that the encoding lacks: for messages, which must get through. */
  encodeLeniently(text: string): Buffer;
  /** Fails on bytes that are not text in the encoding. */
  decode(bytes: Uint8Array): string;
}

export const UTF8: TextEncoding = {
  name: 'UTF8',
  isUtf8: true,
  encode: (text) => Buffer.from(text),
  encodeLeniently: (text) => Buffer.from(text),
  decode(bytes) {
    const text = asBuffer(bytes).toString();
    // Bytes that are no UTF-8 come out as this character.
    if (!text.includes('\ufffd') || isUtf8(bytes)) return text;
    throw invalidText('UTF-8');
  },
};

/** PostgreSQL's name for each, and iconv-lite's. All of them extend ASCII. */
const CODE_SETS: Readonly<Record<string, string>> = {
  LATIN1: 'iso88591',
  LATIN2: 'iso88592',
  LATIN3: 'iso88593',
  LATIN4: 'iso88594',
  LATIN5: 'iso88599',
  LATIN6: 'iso885910',
  LATIN7: 'iso885913',
  LATIN8: 'iso885914',
  LATIN9: 'iso885915',
  LATIN10: 'iso885916',
  ISO_8859_5: 'iso88595',
  ISO_8859_6: 'iso88596',
  ISO_8859_7: 'iso88597',
  ISO_8859_8: 'iso88598',
  WIN866: 'cp866',
  WIN874: 'windows874',
  WIN1250: 'windows1250',
  WIN1251: 'windows1251',
  WIN1252: 'windows1252',
  WIN1253: 'windows1253',
  WIN1254: 'windows1254',
  WIN1255: 'windows1255',
  WIN1256: 'windows1256',
  WIN1257: 'windows1257',
  WIN1258: 'windows1258',
  KOI8R: 'koi8r',
  KOI8U: 'koi8u',
  SJIS: 'shiftjis',
  EUC_JP: 'eucjp',
  EUC_KR: 'euckr',
  EUC_CN: 'gb2312',
  UHC: 'cp949',
  GBK: 'gbk',
  GB18030: 'gb18030',
  BIG5: 'big5',
};

/** Either name of an encoding will do, in any case and with any punctuation. */
export function encodingNamed(name: string): TextEncoding {
  const wanted = plain(name);
  if (wanted === 'utf8' || wanted === 'unicode') return UTF8;
  // It asks for no conversion.
  if (wanted === 'sqlascii') return { ...UTF8, name: 'SQL_ASCII' };
  const found = Object.entries(CODE_SETS).find((names) => names.map(plain).includes(wanted));
  if (found) return converting(...found);
  throw new SqlError(
    UNKNOWN_ENCODING,
    `The client encoding ${name} is not supported. ` +
      `Use one of UTF8, ${Object.keys(CODE_SETS).join(', ')}.`,
  );
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

function converting(name: string, codeSet: string): TextEncoding {
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  const encodeLeniently = (text: string): Buffer => iconv.encode(text, codeSet);
  // iconv-lite substitutes instead of failing, which only a round trip shows.
  const survives = (text: string, bytes = encodeLeniently(text)): boolean =>
    iconv.decode(bytes, codeSet) === text && !text.includes('\ufffd');
  return {
    name,
    isUtf8: false,
    encodeLeniently,
    encode(text) {
      const bytes = encodeLeniently(text);
      if (survives(text, bytes)) return bytes;
      throw untranslatable([...text].find((character) => !survives(character)) ?? text, name);
    },
    decode(bytes) {
      if (isAscii(bytes)) return asBuffer(bytes).toString('latin1');
      const text = iconv.decode(asBuffer(bytes), codeSet);
      if (text.includes('\ufffd')) throw invalidText(name);
      return text;
    },
  };
}

function invalidText(encoding: string): SqlError {
  return new SqlError(
    INVALID_TEXT,
    `The client sent text that is not valid ${encoding}. ` +
      'Convert it first, or set client_encoding to what it is.',
  );
}

function untranslatable(character: string, encoding: string): SqlError {
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  return new SqlError(
    UNTRANSLATABLE,
    `The character U+${code} does not exist in the client encoding ${encoding}. ` +
      'Set client_encoding to UTF8.',
  );
}
