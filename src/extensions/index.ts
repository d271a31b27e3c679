/**
 * The built-in packages. Each is an ordinary module, `<name>/index.ts`, that exports `extension`.
 * The build bundles them apart from the server, so that a session pays only for those it uses.
 */
import { loadBundle } from './bundles.ts';

/** A package's number is part of the ids of its objects, so it never changes. */
const NUMBERS: Readonly<Record<string, number>> = {
  spatial: 1,
  timeseries: 2,
  sts: 3,
  messages: 4,
};

export const PACKAGES = Object.entries(NUMBERS).map(([name, number]) => ({
  name,
  number,
  load: () => loadBundle<Readonly<Record<string, unknown>>>(name),
}));
