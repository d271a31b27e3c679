/** The statements that PostgreSQL's clients send, and that Informix does not have. */
import type { SelectItem } from './queries.ts';
import type { Delete, Insert, Update } from './statements.ts';

/** The owner of the functions and types that PostgreSQL's operators and literals stand for. */
export const PG_CATALOG = 'pg_catalog';

export type StandardIsolation =
  'read uncommitted' | 'read committed' | 'repeatable read' | 'serializable';

export interface StandardMode {
  readonly isolation?: StandardIsolation;
  readonly readOnly?: boolean;
}

export type PostgresStatement =
  | SetParameter
  | { readonly kind: 'resetParameters' }
  /** Without a name, all of them. */
  | { readonly kind: 'showParameter'; readonly name?: string }
  | { readonly kind: 'beginWithMode' | 'setSessionMode'; readonly mode: StandardMode }
  | Returning;

export interface SetParameter {
  readonly kind: 'setParameter';
  readonly command: 'SET' | 'RESET';
  readonly name: string;
  /** `undefined` asks for the value that the session began with. */
  readonly value?: string;
  /** Set if it lasts only until the transaction ends. */
  readonly local?: boolean;
}

export interface Returning {
  readonly kind: 'returning';
  readonly change: Insert | Update | Delete;
  readonly items: readonly SelectItem[];
}

/** These are about a connection's prepared statements and portals, so the engine never sees them. */
export type ConnectionCommand =
  | DeclareCursor
  | { readonly kind: 'fetch' | 'move'; readonly name: string; readonly count: number }
  /** Without a name, all of them. */
  | { readonly kind: 'closeCursor' | 'deallocate'; readonly name?: string }
  | { readonly kind: 'discard'; readonly what: 'all' | 'plans' };

export interface DeclareCursor {
  readonly kind: 'declareCursor';
  readonly name: string;
  readonly hold: boolean;
  readonly query: { readonly text: string; readonly offset: number };
}
