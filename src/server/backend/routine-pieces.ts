import { isUnfinishedRoutine } from '../../parser/script.ts';

/**
 * JDBC cuts a statement at each semicolon, those in the body of an SPL routine included, and sends
 * the pieces before one Sync. This puts them together again.
 */
export class RoutinePieces {
  private held: string | undefined;

  /** The query to prepare, which is empty while more of a routine is to come. */
  add(piece: string): string {
    const query = this.held === undefined ? piece : `${this.held};${piece}`;
    this.held = isUnfinishedRoutine(query) ? query : undefined;
    return this.held === undefined ? query : '';
  }

  /** Gives up the routine whose end has not come, if there is one. */
  takeUnfinished(): string | undefined {
    const { held } = this;
    this.held = undefined;
    return held;
  }
}
