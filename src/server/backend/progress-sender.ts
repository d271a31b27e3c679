import { PROGRESS_SQLSTATE, type Progress } from '../../types/progress.ts';
import type { Link } from '../processors/link.ts';
import { warningReport } from '../wire/report.ts';

const INTERVAL_MS = 100;

/** Passes reports on to the client at once, but no more of them than a person can follow. */
export function progressSender(link: Link): (progress: Progress) => void {
  let dueAt = 0;
  return ({ task, done, total, unit }) => {
    const now = performance.now();
    if (now < dueAt) return;
    dueAt = now + INTERVAL_MS;
    const message = JSON.stringify({ task, done, total, unit });
    link.out.report(warningReport({ sqlstate: PROGRESS_SQLSTATE, message }));
    link.flush();
  };
}
