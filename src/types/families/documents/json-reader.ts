/**
 * Reads JSON as Informix does. `JSON.parse` cannot: names may be unquoted, strings single-quoted,
 * and a 64-bit integer must keep every digit.
 */
import { Double, EJSON } from 'bson';
import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import { excerpt } from '../quoting.ts';
import { integerElement, numberOf, toElement, type Document, type Element } from './document.ts';
import { writeJson } from './json-writer.ts';

const MAX_DEPTH = 150;

const BLANKS = /\s*/y;
const NAME = /[\p{L}\p{N}_$.]+/uy;
const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/iy;
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'/sy;

const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** The shell's constructors, and the extended JSON that each stands for. */
const CONSTRUCTORS = new Map([
  ['ISODate', '$date'],
  ['ObjectId', '$oid'],
]);

/** Names that make an object stand for one BSON value. */
const EXTENDED_NAME =
  /^\$(?:date|oid|binary|timestamp|regularExpression|m(?:in|ax)Key|number(?:Int|Long|Double|Decimal))$/;

export function readJson(text: string): Element {
  return new JsonReader(text).whole();
}

class JsonReader {
  private position = 0;

  constructor(private readonly text: string) {}

  whole(): Element {
    const element = this.element(0);
    this.skipBlanks();
    if (this.position < this.text.length) throw this.expected('the end of the text');
    return element;
  }

  private element(depth: number): Element {
    if (depth > MAX_DEPTH) throw this.expected(`at most ${MAX_DEPTH} levels of nesting`);
    if (this.accept('{')) return this.object(depth + 1);
    if (this.accept('[')) return this.items(']', () => this.element(depth + 1));
    return this.string() ?? this.number() ?? this.word(depth + 1);
  }

  private object(depth: number): Element {
    const document = new Map(this.items('}', () => this.field(depth)));
    const [firstName = ''] = document.keys();
    return document.size === 1 && EXTENDED_NAME.test(firstName)
      ? this.extended(document)
      : document;
  }

  private field(depth: number): [string, Element] {
    const name = this.string() ?? this.match(NAME);
    if (name === undefined) throw this.expected('a field name');
    this.require(':');
    return [name, this.element(depth)];
  }

  private items<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.accept(closer)) return items;
    do items.push(item());
    while (this.accept(','));
    this.require(closer);
    return items;
  }

  private string(): string | undefined {
    const literal = this.match(STRING);
    if (literal === undefined) return undefined;
    const strict = literal.slice(1, -1).replace(/\\.|["\t\n\r]/gs, (piece) => {
      if (piece === "\\'") return "'";
      return piece.length === 1 ? JSON.stringify(piece).slice(1, -1) : piece;
    });
    try {
      return JSON.parse(`"${strict}"`) as string;
    } catch {
      this.position -= literal.length;
      throw this.expected('a string with valid escapes');
    }
  }

  private number(): Element | undefined {
    const literal = this.match(NUMBER);
    if (literal === undefined) return undefined;
    if (!Number.isFinite(Number(literal))) throw this.expected('a number that fits in a double');
    return /[.e]/i.test(literal) ? new Double(Number(literal)) : integerElement(BigInt(literal));
  }

  private word(depth: number): Element {
    const word = this.match(NAME) ?? '';
    const constant = CONSTANTS.get(word);
    if (constant !== undefined) return constant;

    const extendedName = CONSTRUCTORS.get(word);
    if (extendedName === undefined) {
      this.position -= word.length;
      throw this.expected('a value');
    }
    this.require('(');
    const argument = this.element(depth);
    this.require(')');
    return this.extended(new Map([[extendedName, argument]]));
  }

  private extended(wrapper: Document): Element {
    const date = wrapper.get('$date');
    if (date !== undefined) return this.date(date);
    try {
      return toElement(EJSON.parse(writeJson(wrapper), { relaxed: false }));
    } catch {
      throw this.expected(`a valid ${[...wrapper.keys()].join()} value`);
    }
  }

  /** From ISO text, in UTC unless it says otherwise, or from milliseconds since 1970. */
  private date(source: Element): Date {
    const milliseconds = numberOf(source);
    const text = typeof source === 'string' ? source.replace(/(?<=T[\d:.]+)$/, 'Z') : '';
    const date = new Date(milliseconds === undefined ? text : Number(milliseconds));
    if (Number.isNaN(date.getTime())) throw this.expected('a date in ISO form');
    return date;
  }

  private match(pattern: RegExp): string | undefined {
    this.skipBlanks();
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }

  private accept(mark: string): boolean {
    this.skipBlanks();
    if (this.text[this.position] !== mark) return false;
    this.position++;
    return true;
  }

  private require(mark: string): void {
    if (!this.accept(mark)) throw this.expected(`'${mark}'`);
  }

  private skipBlanks(): void {
    BLANKS.lastIndex = this.position;
    BLANKS.test(this.text);
    this.position = BLANKS.lastIndex;
  }

  private expected(what: string): SqlError {
    return new SqlError(
      Errors.badText,
      `${excerpt(this.text)} is not JSON: it needs ${what} near character ${this.position + 1}.`,
    );
  }
}
