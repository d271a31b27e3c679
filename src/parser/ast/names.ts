import type { SqlType } from '../../types/sql-type.ts';

/** `[database:][owner.]name`. Names are in lower case unless they were delimited. */
export interface ObjectName {
  readonly name: string;
  readonly owner?: string;
  readonly database?: string;
  /** Where the name starts in the statement's text. */
  readonly offset: number;
}

/** A type as it was written. */
export type TypeName =
  | {
      readonly kind: 'builtin';
      readonly type: SqlType;
      /** Set for SERIAL, SERIAL8 and BIGSERIAL, whose `type` is INTEGER, INT8 or BIGINT. */
      readonly serialStart?: bigint;
      /** Set for a cast to VARCHAR without a size. */
      readonly isBareVarchar?: true;
    }
  /** `argument` is the `reading` of `TimeSeries(reading)`. */
  | { readonly kind: 'named'; readonly name: ObjectName; readonly argument?: ObjectName }
  | { readonly kind: 'row'; readonly fields: readonly FieldDefinition[] }
  | {
      readonly kind: 'set' | 'multiset' | 'list';
      readonly element: TypeName;
      /** Set if it was written `element[]`. */
      readonly isArray?: true;
    }
  /** SPL's `LIKE table.column`. */
  | { readonly kind: 'like'; readonly table: ObjectName; readonly column: string };

export interface FieldDefinition {
  readonly name: string;
  readonly type: TypeName;
  readonly notNull: boolean;
}

/** A node with the text it was read from. The catalog stores the text and parses it again. */
export interface Sourced<Node> {
  readonly node: Node;
  readonly text: string;
}
