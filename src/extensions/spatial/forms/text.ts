/** Well-known text. The reader follows the kind's own grammar, so no input can make it recurse. */
import { spatialError } from '../errors.ts';
import {
  dimensionOf,
  FLAT,
  isEmpty,
  isMulti,
  KINDS,
  pathFrom,
  verticesOf,
  widthOf,
} from '../model.ts';
import type { Dimension, Geometry, Kind, Layout, Part, Path } from '../model.ts';

const BLANKS = /\s*/y;
const WORD = /[a-z]+/iy;
const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?(?![^\s,)])/iy;
const SRID = /[-+]?\d+(?=\s)/y;
const LAYOUT = /(?:zm|z|m)\b/iy;
const EMPTY = /empty\b/iy;

/** The form of a literal: the SRID, a blank, then well-known text. */
export function readLiteral(text: string): Geometry {
  const reader = new TextReader(text);
  const srid = reader.match(SRID);
  if (srid !== undefined) return reader.geometry(Number(srid));
  throw spatialError(
    'invalidSrid',
    "A shape starts with its SRID and a blank, as in '4326 point(8.54 47.37)'.",
  );
}

export function readWkt(text: string, srid: number): Geometry {
  return new TextReader(text).geometry(srid);
}

export function writeLiteral(geometry: Geometry): string {
  return `${geometry.srid} ${writeWkt(geometry)}`;
}

export function writeWkt(geometry: Geometry): string {
  const { kind, hasZ, hasM, parts } = geometry;
  const heading = `${kind.toUpperCase()} ${hasZ ? 'Z' : ''}${hasM ? 'M' : ''}`.trim();
  if (isEmpty(geometry)) return `${heading} EMPTY`;

  const list = (items: readonly string[]): string => `(${items.join(', ')})`;
  const vertices = (path: Path): string[] => verticesOf(path).map((vertex) => vertex.join(' '));
  if (dimensionOf(geometry) === 0) return `${heading} ${list(parts.flat().flatMap(vertices))}`;
  const bodies = parts.map((part) => {
    const paths = part.map((path) => list(vertices(path)));
    return dimensionOf(geometry) === 2 ? list(paths) : paths[0]!;
  });
  return `${heading} ${isMulti(geometry) ? list(bodies) : bodies[0]}`;
}

class TextReader {
  private offset = 0;
  /** If the text does not say, its first vertex does. */
  private layout: Layout | undefined;

  constructor(private readonly text: string) {}

  geometry(srid: number): Geometry {
    const kind = this.kind();
    const letters = this.match(LAYOUT)?.toLowerCase();
    if (letters) this.layout = { hasZ: letters.includes('z'), hasM: letters.includes('m') };
    const parts = this.match(EMPTY) ? [] : this.parts(kind);
    if (this.next() !== undefined) this.expected('nothing more');
    return { kind, srid, ...(this.layout ?? FLAT), parts };
  }

  match(pattern: RegExp): string | undefined {
    this.next();
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return undefined;
    return this.text.slice(this.offset, (this.offset = pattern.lastIndex));
  }

  private kind(): Kind {
    const word = this.match(WORD) ?? this.expected('a word such as POINT');
    const kind = KINDS.find((each) => each === word.toLowerCase());
    if (kind) return kind;
    const message = `${word.slice(0, 30)} is not a kind of shape. The kinds are ${KINDS.join(', ').toUpperCase()}.`;
    throw spatialError('unknownKind', message);
  }

  private parts(kind: Kind): Part[] {
    const dimension = dimensionOf({ kind });
    if (!isMulti({ kind })) return [this.part(dimension)];
    const members = this.list(() => {
      if (this.match(EMPTY)) return undefined;
      const isBarePoint = dimension === 0 && this.next() !== '(';
      return isBarePoint ? [pathFrom(this.vertex(), this.layout!)] : this.part(dimension);
    });
    return members.filter((member) => member !== undefined);
  }

  private part(dimension: Dimension): Part {
    return dimension === 2 ? this.list(() => this.path()) : [this.path()];
  }

  private path(): Path {
    const numbers: number[] = [];
    this.list(() => this.vertex(numbers));
    return pathFrom(numbers, this.layout!);
  }

  /** Adds its numbers to those of the path, and gives them all. */
  private vertex(numbers: number[] = []): number[] {
    const width = this.layout && widthOf(this.layout);
    let count = 0;
    for (; count < (width ?? 4); count++) {
      const number = this.match(NUMBER);
      if (number === undefined) break;
      numbers.push(Number(number));
    }
    if (count < (width ?? 2)) this.expected('a number');
    this.layout ??= { hasZ: count > 2, hasM: count > 3 };
    return numbers;
  }

  private list<Item>(item: () => Item): Item[] {
    if (!this.accept('(')) this.expected('(');
    const items = [item()];
    while (this.accept(',')) items.push(item());
    if (!this.accept(')')) this.expected('a comma or )');
    return items;
  }

  private accept(character: string): boolean {
    const isThere = this.next() === character;
    if (isThere) this.offset++;
    return isThere;
  }

  /** Skips blanks, and gives the character after them. */
  private next(): string | undefined {
    BLANKS.lastIndex = this.offset;
    BLANKS.test(this.text);
    this.offset = BLANKS.lastIndex;
    return this.text[this.offset];
  }

  private expected(what: string): never {
    const { text, offset } = this;
    const found = offset < text.length ? `has '${text.slice(offset, offset + 20)}'` : 'ends';
    throw spatialError(
      'invalidGeometry',
      `The text of a shape needs ${what} at character ${offset + 1}, but ${found} there.`,
    );
  }
}
