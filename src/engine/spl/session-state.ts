import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Frame } from './frame.ts';

export interface Global {
  readonly type: SqlType;
  value: Value;
}

/** What a session's SPL routines share. */
export class SplState {
  /** The routines that are running, outermost first. One that waits at WITH RESUME is not. */
  readonly frames: Frame[] = [];
  readonly globals = new Map<string, Global>();
  tracing: 'on' | 'off' | 'procedure' = 'off';
  debugFile: string | undefined;
}
