import type { Progress } from '../../types/progress.ts';
import { visible, widthOf } from './visible.ts';

/** A statement that is over by then shows nothing. */
const QUIET_MS = 300;
const REDRAW_MS = 100;
const BAR_CELLS = 20;
const MEGABYTE = 1024 * 1024;
const ERASE_LINE = '\r\x1b[K';

export function canShowProgress(): boolean {
  return Boolean(process.stderr.isTTY) && process.env.TERM !== 'dumb';
}

/** One line on a terminal that says how far a statement has come, and leaves no trace. */
export class ProgressLine {
  private dueAt = performance.now() + QUIET_MS;
  private isShown = false;

  readonly show = (progress: Progress): void => {
    if (!canShowProgress() || performance.now() < this.dueAt) return;
    this.dueAt = performance.now() + REDRAW_MS;
    this.isShown = true;
    process.stderr.write(ERASE_LINE + progressText(progress, (process.stderr.columns || 80) - 1));
  };

  /** To be called before anything else is written. */
  erase(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
  }
}

/** Never wider than `room`, as a line that has wrapped cannot be drawn over. */
export function progressText({ task, done, total, unit = '' }: Progress, room: number): string {
  const amount = (count: number): string =>
    unit === 'bytes' ? (count / MEGABYTE).toFixed(1) : count.toLocaleString('en-US');
  const units = unit === 'bytes' ? 'MB' : visible(unit);
  let figures = `${amount(done)} ${units}`;
  if (total) {
    const share = Math.min(done / total, 1);
    const bar = '#'.repeat(share * BAR_CELLS).padEnd(BAR_CELLS, '-');
    figures = `[${bar}] ${Math.floor(share * 100)}%  ${amount(done)} of ${amount(total)} ${units}`;
  }
  const title = cut(visible(task), Math.max(room - widthOf(figures) - 2, room / 3));
  return cut(`${title}  ${figures}`.trimEnd(), room);
}

function cut(text: string, room: number): string {
  const characters = [...text].slice(0, room);
  while (widthOf(characters.join('')) > room) characters.pop();
  return characters.join('');
}
