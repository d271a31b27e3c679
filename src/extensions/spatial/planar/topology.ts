import { loadBundle } from '../../bundles.ts';
import type * as Topology from './jsts.lazy.ts';

let loaded: typeof Topology | undefined;

/** jsts is large, and a session that only handles points never needs it. */
export function topology(): typeof Topology {
  return (loaded ??= loadBundle<typeof Topology>('jsts'));
}
