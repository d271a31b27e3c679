// Bundles src/ into dist/. With --release it also writes the declarations of the public entries
// and leaves nothing of earlier builds.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');
const isRelease = process.argv.includes('--release');

/** Workers load these several times faster from a bundle. */
const BUNDLED = ['bson', 'chevrotain', 'decimal.js', 'jsts', 'proj4'];

/** A process that is starting may still ask for the chunks of the build before this one. */
const KEEP_STALE_MS = isRelease ? 0 : 10 * 60 * 1000;

/** Each built-in package, and each part of one that is loaded later still. See extensions/bundles.ts. */
function extensionEntries() {
  const folder = join(root, 'src', 'extensions');
  const entries = fs.readdirSync(folder, { recursive: true }).flatMap((file) => {
    const [, name, lazyName] = /^([^/\\]+)[/\\]index\.ts$|([^/\\]+)\.lazy\.ts$/.exec(file) ?? [];
    return (name ?? lazyName) ? [[`extension-${name ?? lazyName}`, join(folder, file)]] : [];
  });
  return Object.fromEntries(entries);
}

async function bundle() {
  const { dependencies } = JSON.parse(fs.readFileSync(join(root, 'package.json'), 'utf8'));
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: {
      cli: 'src/cli/main.ts',
      index: 'src/server/library/index.ts',
      worker: 'src/server/processors/worker.ts',
      'udr-api': 'src/udr-api/index.ts',
      ...extensionEntries(),
    },
    outdir: dist,
    bundle: true,
    // The worker and udr-api.js must share one instance of the API.
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    // Each thread keeps the source. Names stay, for the sake of stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    sourcemap: true,
    sourcesContent: false,
    write: false,
  });
  return [...outputFiles, await bundleMapViewer()];
}

/** The script of the pages that `\map` writes, which must be one file. */
async function bundleMapViewer() {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: { 'map-viewer': 'src/cli/map/viewer/main.ts' },
    outdir: dist,
    bundle: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0];
}

/** Replaces a file in one step, and only if it has changed: a server may be running from it. */
function publish({ path, contents, text }) {
  if (fs.existsSync(path) && fs.readFileSync(path).equals(contents)) return;
  const draft = `${path}.${process.pid}`;
  fs.writeFileSync(draft, contents, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  fs.renameSync(draft, path);
}

function removeStale(outputs) {
  const current = new Set(outputs.map((output) => output.path));
  for (const name of fs.readdirSync(dist)) {
    const path = join(dist, name);
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    const isStale = stats?.isFile() && !current.has(path);
    if (isStale && Date.now() - stats.mtimeMs >= KEEP_STALE_MS) fs.rmSync(path, { force: true });
  }
}

function writeDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const project = join(import.meta.dirname, 'tsconfig.declarations.json');
  fs.rmSync(join(dist, 'types'), { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, '--project', project], { stdio: 'inherit' });
}

const outputs = await bundle().catch((error) => {
  // esbuild has already printed the errors of a failed build.
  if (error.errors) process.exit(1);
  throw error;
});
fs.mkdirSync(dist, { recursive: true });
// Chunks go first, so that no entry ever names one that is not there yet.
const isChunk = (output) => /-[A-Z0-9]{8}\.js/.test(output.path);
outputs.filter(isChunk).forEach(publish);
outputs.filter((output) => !isChunk(output)).forEach(publish);
removeStale(outputs);
if (isRelease) writeDeclarations();
