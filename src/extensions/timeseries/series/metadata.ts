/** What a user attaches to a series: a value of TimeSeriesMeta, or of a distinct type of it. */
import { isUtf8 } from 'node:buffer';
import { mi_type_typename, valueCodec } from '../../../udr-api/index.ts';
import { sourceOf, typeNamed } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import type { Header } from './header.ts';

type Metadata = NonNullable<Header['metadata']>;

const BASE_TYPE = 'timeseriesmeta';

export function metadataOf(bytes: Uint8Array, type = BASE_TYPE): Metadata {
  return { type, base64: Buffer.from(bytes).toString('base64') };
}

export function metadataBytes({ base64 }: Metadata): Uint8Array {
  return Buffer.from(base64, 'base64');
}

export function metadataFromText(text: string, typeName = BASE_TYPE): Metadata {
  const type = typeNamed(typeName);
  if (mi_type_typename(sourceOf(type)) !== BASE_TYPE) {
    refuse(`The metatype ${typeName} must be a distinct type of TimeSeriesMeta.`);
  }
  return metadataOf(valueCodec(type).parse(text) as Uint8Array, mi_type_typename(type));
}

export function metadataText(metadata: Metadata): string {
  return valueCodec(typeNamed(metadata.type)).print(metadataBytes(metadata));
}

/** TimeSeriesMeta's own text is its bytes, or `\x` and their hexadecimal digits. */
export function parseMeta(text: string): Uint8Array {
  return /^\\x([\da-f]{2})*$/.test(text) ? Buffer.from(text.slice(2), 'hex') : Buffer.from(text);
}

export function printMeta(value: Uint8Array): string {
  const bytes = Buffer.from(value);
  const isPlain = isUtf8(bytes) && !bytes.includes(0) && !bytes.toString().startsWith('\\x');
  return isPlain ? bytes.toString() : `\\x${bytes.toString('hex')}`;
}
