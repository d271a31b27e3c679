/**
 * The STS package: spatiotemporal search over time series of positions.
 *
 * track/ reads a series as a path, cuts it into trajectories, stops and gaps, and answers questions
 * of it exactly. subtracks/ keeps those pieces in a table, under an R-tree of space and time.
 * queries/ uses that to find the few readings that matter, and routines/ is what SQL calls.
 */
import { defineExtension } from '../../udr-api/index.ts';
import { VERSION_1, VERSION_2 } from './registration.ts';

const VERSIONS = [[VERSION_1], [VERSION_2]];

export const extension = defineExtension({
  requires: ['timeseries', 'spatial'],
  versions: VERSIONS,
});

export function release(): string {
  return `Scabbard spatiotemporal search, version ${VERSIONS.length}`;
}

// What the external names of the routines refer to.
export * from './routines/checking.ts';
export * from './routines/fleets.ts';
export * from './routines/importing.ts';
export * from './routines/managing.ts';
export * from './routines/paths.ts';
export * from './routines/states.ts';
export { setTrace } from './routines/trace.ts';
export * from './routines/tracks.ts';
export * from './routines/watching.ts';
export * from './subtracks/extent.ts';
