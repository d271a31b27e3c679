import { isProgress, type Progress } from '../types/progress.ts';
import { host } from './internal/host.ts';

export type { Progress };

/**
 * Tells a client that has asked for it how far the statement has come. Most reports are dropped, so
 * this is cheap enough to call for each item of a long loop.
 *
 * @example reportProgress({ task: 'Geocoding', done, total: places.length, unit: 'places' });
 */
export function reportProgress(progress: Progress): void {
  if (!isProgress(progress)) {
    throw new TypeError('Progress needs a task as text, and counts that are numbers from 0 up.');
  }
  host().reportProgress(progress);
}
