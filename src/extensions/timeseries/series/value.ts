/**
 * A TimeSeries value, in a row or on its way between routines. The first byte says which form it has.
 *
 * 1: a reference, which is what a row has of a series that is kept in a container.
 *
 *     unsigned  the instance id
 *
 * 2: a series with elements of its own. A row has this form only with 0 for the instance.
 *
 *     unsigned  the id of the instance that it is a change to, or 0
 *     sized     JSON: the header, the deleted spans, and the last time stamp of each chunk
 *     sized...  the chunks (chunks/chunk.ts)
 */
import { damaged, fromJson, Reader, toJson, Writer } from '../chunks/bytes.ts';
import type { Span } from '../chunks/chunk-list.ts';
import { refuse } from '../refuse.ts';
import type { Time } from '../time.ts';
import type { Header } from './header.ts';
import { findInstance, type Instance } from './instances.ts';
import { Series } from './series.ts';

const FORMS = { reference: 1, elements: 2 };

interface Contents {
  readonly header: Header;
  readonly holes: readonly Span[];
  readonly ends: readonly Time[];
}

export function referenceTo(instanceId: number): Uint8Array {
  const out = new Writer();
  out.byte(FORMS.reference);
  out.unsigned(instanceId);
  return out.take();
}

/** The instance that a value refers to or is a change to; 0 if there is none. */
export function instanceIdOf(value: Uint8Array): number {
  const input = new Reader(value);
  input.byte();
  return input.unsigned();
}

export function encodeSeries({ instance, header, holes, own }: Series): Uint8Array {
  const { entries } = own.shelf;
  const contents: Contents = { header, holes, ends: entries.map(({ last }) => last) };
  const out = new Writer();
  out.byte(FORMS.elements);
  out.unsigned(instance?.id ?? 0);
  out.sized(toJson(contents));
  for (const { bytes } of entries) out.sized(bytes);
  return out.take();
}

export function decodeSeries(value: Uint8Array): Series {
  const input = new Reader(value);
  const form = input.byte();
  const id = input.unsigned();
  if (form === FORMS.reference) return Series.of(requireInstance(id));
  if (form !== FORMS.elements) damaged('its value has an unknown form');
  const { header, holes, ends } = fromJson<Contents>(input.sized());
  const series = new Series(header, id === 0 ? undefined : requireInstance(id));
  series.holes = holes;
  for (const last of ends) series.own.shelf.add(last, input.sized());
  return series;
}

function requireInstance(id: number): Instance {
  return (
    findInstance(id) ??
    refuse(`Time series ${id} no longer exists: its row was deleted or given another series.`)
  );
}
