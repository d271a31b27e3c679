import { createRequire } from 'node:module';

/**
 * Loads what the build made of `<name>/index.ts` or of a `<name>.lazy.ts`. Routines are synchronous,
 * so `import()` is of no use. Bundles share their chunks, and thus one API, with the server.
 */
export function loadBundle<Exports>(name: string): Exports {
  return createRequire(import.meta.url)(`./extension-${name}.js`) as Exports;
}
