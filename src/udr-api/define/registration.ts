/** What the server needs to know about a definition. None of this is public. */
import { isAsyncFunction, isGeneratorFunction } from 'node:util/types';
import { describeValue } from '../internal/descriptors.ts';
import type { ValueType } from './value-types.ts';

/** A routine as the server calls it. */
export type Entry = (...args: never[]) => unknown;

export interface Registration {
  readonly kind: 'type' | 'function' | 'access method';
  readonly name: string;
  /** By the suffix that each adds to the export's name in an EXTERNAL NAME, such as `.input`. */
  readonly entries: Readonly<Record<string, Entry>>;
  /** The SQL that registers it. `external` gives the EXTERNAL NAME clause for a suffix. */
  statements(external: (suffix: string) => string): string[];
}

interface Signature {
  readonly name: string;
  readonly args: readonly { readonly name: string }[];
}

const registrations = new WeakMap<object, Registration>();

export function registered<Definition extends object>(
  definition: Definition,
  registration: Registration,
): Definition {
  registrations.set(definition, registration);
  return Object.freeze(definition);
}

export function registrationOf(value: unknown): Registration | undefined {
  return registrations.get(value as object);
}

export function signatureText({ name, args }: Signature): string {
  return `${name}(${args.map((type) => type.name).join(', ')})`;
}

/** Modules run without being type-checked, so what the compiler would refuse is refused here too. */
export class SpecChecker {
  constructor(
    private readonly kind: Registration['kind'],
    private readonly spec: { readonly name: string },
    members: readonly string[],
  ) {
    this.name('name', spec?.name);
    const unknown = Object.keys(spec).find((member) => !members.includes(member));
    if (unknown) this.refuse(`has no member ${unknown}. Its members are ${members.join(', ')}`);
  }

  name(member: string, value: unknown): void {
    if (typeof value === 'string' && /^[a-z_][a-z0-9_]{0,99}$/.test(value)) return;
    this.expected(member, 'a SQL name of lower-case letters, digits and _', value);
  }

  /** An async function or a generator would return at once, with its work not done. */
  function(member: string, value: unknown): void {
    this.generator(member, value);
    if (isGeneratorFunction(value)) this.refuse(`cannot have a generator for ${member}`);
  }

  /** A plain function will do as well, as it may return something to iterate over. */
  generator(member: string, value: unknown): void {
    if (typeof value !== 'function') this.expected(member, 'a function', value);
    if (isAsyncFunction(value)) this.refuse(`cannot have an async ${member}`);
  }

  optionalFunctions(members: Readonly<Record<string, unknown>>): void {
    for (const [member, value] of Object.entries(members)) {
      if (value !== undefined) this.function(member, value);
    }
  }

  type(member: string, value: unknown): void {
    if (typeof (value as Partial<ValueType<unknown>>)?.fromDatum === 'function') return;
    this.expected(member, 'a type, such as sql.integer or one from defineType', value);
  }

  expected(member: string, wanted: string, value: unknown): never {
    return this.refuse(`needs ${wanted} for ${member}, but has ${describeValue(value)}`);
  }

  refuse(reason: string): never {
    throw new TypeError(`The definition of ${this.kind} ${this.spec?.name} ${reason}.`);
  }
}
