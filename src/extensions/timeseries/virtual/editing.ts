/** UPDATE and DELETE. Their changes wait for the statement's end, so that its scan sees none of them. */
import { valuesOf, type MI_DATUM } from '../../../udr-api/index.ts';
import { refuse } from '../refuse.ts';
import { Backlog } from '../series/backlog.ts';
import { putElements } from '../series/putting.ts';
import { keyText } from '../series/series-table.ts';
import { timeOf, type Time } from '../time.ts';
import type { VirtualTable } from './definition.ts';
import type { ScannedRow } from './scanning.ts';

interface Edits {
  readonly baseRowid: number;
  /** The base row's columns, to tell whether an UPDATE changes any. */
  readonly identity: string;
  readonly removed: Time[];
  readonly added: Backlog;
}

export class Editor {
  private readonly edits = new Map<number, Edits>();
  /** By rowid, for each row that the statement has been shown. */
  private readonly owners: Edits[] = [];
  private readonly times: Time[] = [];
  private readonly hidden = new Set<number>();

  constructor(private readonly table: VirtualTable) {}

  /** Gives the row a rowid. */
  note({ row, baseRowid, element }: ScannedRow): number {
    if (!this.edits.has(baseRowid)) {
      const identity = this.identityOf(valuesOf(row));
      this.edits.set(baseRowid, { baseRowid, identity, removed: [], added: new Backlog() });
    }
    if (element.hidden) this.hidden.add(this.times.length);
    this.owners.push(this.edits.get(baseRowid)!);
    return this.times.push(element.time) - 1;
  }

  delete(rowid: number): void {
    this.owners[rowid]!.removed.push(this.times[rowid]!);
  }

  update(rowid: number, values: readonly MI_DATUM[]): void {
    const { base, stamp, name } = this.table;
    const { identity, added } = this.owners[rowid]!;
    if (this.identityOf(values) !== identity) {
      refuse(
        `An UPDATE of ${name} can change only the fields of elements. Update ${base.column.table} for its other columns.`,
      );
    }
    const time = timeOf(values[stamp] ?? refuse(`A row of ${name} needs a time stamp.`));
    this.delete(rowid);
    added.add({
      time,
      cells: base.column.subtype.cellsOf(values, stamp + 1),
      hidden: this.hidden.has(rowid),
    });
  }

  /** An element that moves to a time which stays taken is an error, as in a table with a key. */
  flush(): void {
    const { base } = this.table;
    for (const { baseRowid, removed, added } of this.edits.values()) {
      const row = removed.length > 0 ? base.reread(baseRowid) : undefined;
      if (!row) continue;
      row.series.delete(removed.map((time) => [time, time]));
      base.save(row);
      if (added.count === 0) continue;
      const emptied = base.reread(baseRowid)!;
      putElements(emptied.series, added, 'refuse');
      base.save(emptied);
    }
  }

  private identityOf(values: readonly MI_DATUM[]): string {
    return keyText(values.filter((_, at) => this.table.sources[at] !== undefined));
  }
}
