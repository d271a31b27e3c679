/** Dotted paths into a document, such as `address.lines.0`. */
import type { Document, Element } from '../../../types/families/documents/document.ts';
import { excerpt } from '../../../types/families/quoting.ts';
import { badArgument } from '../signatures.ts';

function child(parent: Element | undefined, name: string): Element | undefined {
  if (parent instanceof Map) return parent.get(name);
  return Array.isArray(parent) && /^\d+$/.test(name) ? parent[Number(name)] : undefined;
}

function descend(document: Document, names: string[]): Element | undefined {
  return names.reduce<Element | undefined>(child, document);
}

export function elementAt(document: Document, path: string): Element | undefined {
  return descend(document, path.split('.'));
}

/** Makes any documents that are missing on the way. */
export function setElement(document: Document, path: string, element: Element): void {
  const names = path.split('.');
  let parent: Element = document;
  for (const [depth, name] of names.entries()) {
    const next: Element = depth === names.length - 1 ? element : (child(parent, name) ?? new Map());
    if (parent instanceof Map) {
      parent.set(name, next);
    } else if (Array.isArray(parent) && /^\d+$/.test(name) && Number(name) <= parent.length) {
      parent[Number(name)] = next;
    } else {
      throw badArgument(
        `${excerpt(path)} cannot be set, as there is no place for ${excerpt(name)}. ` +
          'Set the field that should hold it to a document first.',
      );
    }
    parent = next;
  }
}

/** An element of an array becomes null, so that the others keep their positions. */
export function removeElement(document: Document, path: string): void {
  const names = path.split('.');
  const name = names.pop()!;
  const parent = descend(document, names);
  if (parent instanceof Map) parent.delete(name);
  else if (child(parent, name) !== undefined) setElement(document, path, null);
}
