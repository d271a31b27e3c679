import type { Relation as CatalogRelation, View } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { NULL_TYPE, STRING, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { Planner } from '../plan/planner.ts';
import type { Context } from '../session/context.ts';
import type { Relation } from './relation.ts';
import type { Attribute, Scalar } from './scalar.ts';

export interface BindOptions {
  /** One entry for each parameter; `undefined` where its type is to be inferred. */
  readonly parameters?: readonly (SqlType | undefined)[];
  readonly variables?: Variables;
  /** The statement as it was written. */
  readonly text?: string;
}

/** Names that a routine or trigger adds to a statement. They hide columns of the same name. */
export interface Variables {
  /** What the start of a dotted name stands for, and how many parts of the name that took. */
  lookup(path: readonly string[]): { value: Scalar; length: number } | undefined;
  /** How to assign a value of this type to a variable that is passed as an OUT parameter. */
  output?(path: readonly string[], type: SqlType): (value: Value) => void;
}

/** What binding one statement keeps track of. */
export class Binder {
  readonly planner = new Planner(this);
  /** The tables and views that the statement names, directly or through views. */
  readonly relations = new Set<CatalogRelation>();
  /** The view that each of these parts of the statement came from. */
  readonly views = new Map<Relation, View>();
  readonly warnings: string[] = [];
  readonly variables: Variables | undefined;
  readonly text: string | undefined;
  hasSubqueries = false;
  /** How many expressions enclose the one being bound. */
  depth = 0;
  /** Set if the statement must hold the writer lock before it reads anything. */
  needsWriterLock = false;

  private readonly parameters: (SqlType | undefined)[];
  private nextId = 0;

  constructor(
    readonly context: Context,
    options: BindOptions = {},
  ) {
    this.parameters = [...(options.parameters ?? [])];
    this.variables = options.variables;
    this.text = options.text;
  }

  attribute(name: string, type: SqlType, table?: string): Attribute {
    return { id: this.nextId++, name, type, table };
  }

  /** A projection with new columns of the given names. */
  project(input: Relation, outputs: readonly { name: string; value: Scalar }[]): Relation {
    return {
      kind: 'project',
      input,
      expressions: outputs.map(({ value }) => value),
      columns: outputs.map(({ name, value }) => this.attribute(name, value.type)),
    };
  }

  /** A parameter without a type yet has that of NULL, until its context calls `inferParameter`. */
  parameter(index: number): Scalar {
    if (index >= this.parameters.length) {
      throw new SqlError(
        Errors.badParameters,
        'A parameter cannot stand here. Write the value out.',
      );
    }
    return { kind: 'parameter', index, type: this.parameters[index] ?? NULL_TYPE, args: [] };
  }

  inferParameter(index: number, type: SqlType): Scalar {
    this.parameters[index] ??= type;
    return this.parameter(index);
  }

  parameterTypes(): SqlType[] {
    return this.parameters.map((type) => type ?? STRING);
  }
}
