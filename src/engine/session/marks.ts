import type { Database } from '../../storage/database.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { Deferral } from './deferral.ts';

/** A point to roll back to: a running statement, or a named savepoint. */
export interface Mark {
  readonly level: number;
  readonly name?: string;
  readonly unique?: boolean;
  /** A database gets its savepoint only when it is about to be written, so reading costs none. */
  readonly setIn: Set<Database>;
  deferral: Deferral;
}

/** The marks of a transaction, earliest first. */
export class Marks {
  /** Kept here because a rollback puts it back too. */
  deferral = Deferral.NONE;
  private marks: Mark[] = [];

  push(savepoint: Pick<Mark, 'name' | 'unique'> = {}): Mark {
    const level = (this.marks.at(-1)?.level ?? 0) + 1;
    const mark = { ...savepoint, level, setIn: new Set<Database>(), deferral: this.deferral };
    this.marks.push(mark);
    return mark;
  }

  remove(mark: Mark): void {
    // Releasing a savepoint in storage would release the later ones with it.
    if (mark === this.marks.at(-1)) for (const database of mark.setIn) database.release(mark.level);
    this.marks = this.marks.filter((other) => other !== mark);
  }

  /** Must come before each write to a database. */
  setIn(database: Database): void {
    for (const mark of this.marks) {
      if (mark.setIn.has(database)) continue;
      database.savepoint(mark.level);
      mark.setIn.add(database);
    }
  }

  rollbackTo(mark: Mark): void {
    for (const database of mark.setIn) database.rollbackTo(mark.level);
    this.deferral = mark.deferral;
    this.forgetAbove(mark.level);
  }

  /** Takes one database back to a mark, or without one to the start, and leaves the others. */
  rollbackOnly(database: Database, mark: Mark | undefined): void {
    if (mark) database.rollbackTo(mark.level);
    else database.rollback();
    for (const later of this.marks) {
      if (later.level > (mark?.level ?? 0)) later.setIn.delete(database);
    }
  }

  /** For the end of the transaction. */
  reset(): void {
    this.deferral = Deferral.NONE;
    this.forgetAbove(0);
  }

  setSavepoint(name: string, unique: boolean): void {
    const earlier = this.marks.find((mark) => mark.name === name);
    if (earlier?.unique) {
      const message = `Savepoint ${name} was set as UNIQUE. Release it or choose another name.`;
      throw new SqlError(Errors.savepointExists, message);
    }
    if (earlier) this.remove(earlier);
    this.push({ name, unique });
  }

  releaseSavepoint(name: string): void {
    const { level } = this.savepoint(name);
    const released = this.marks.filter((mark) => mark.level >= level && mark.name !== undefined);
    for (const mark of released.reverse()) this.remove(mark);
  }

  /** Without a name, the latest. */
  savepoint(name: string | undefined): Mark {
    const named = this.marks.filter((mark) => mark.name !== undefined);
    const mark = name === undefined ? named.at(-1) : named.find((mark) => mark.name === name);
    if (mark) return mark;
    const message = `This transaction has no savepoint${name === undefined ? '' : ` ${name}`}.`;
    throw new SqlError(Errors.savepointNotFound, message);
  }

  /** Statements that are still running keep their marks, which start afresh. */
  private forgetAbove(level: number): void {
    this.marks = this.marks.filter((mark) => mark.level <= level || mark.name === undefined);
    for (const mark of this.marks) {
      if (mark.level <= level) continue;
      mark.setIn.clear();
      mark.deferral = this.deferral;
    }
  }
}
