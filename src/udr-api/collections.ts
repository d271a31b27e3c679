/** SET, MULTISET and LIST values. */
import type { MI_COLLECTION, MI_DATUM } from './handles.ts';
import { unwrap } from './internal/descriptors.ts';

/** The elements, in order. To give the server a collection, an array will do. */
export function elementsOf<T = MI_DATUM>(collection: MI_COLLECTION): T[] {
  const { elements, element } = unwrap('MI_COLLECTION', collection);
  return elements.map((value) => (value === null ? null : element.marshal.toModule(value)) as T);
}
