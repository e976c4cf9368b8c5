// Builds dist/: the command in dist/cli/, its page in dist/playground/, the library in dist/library/ and its
// types in dist/types/.
//   --quick   leave the types out, and do nothing if no source has changed
//   --prune   keep nothing of earlier builds, as for a package
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import process from 'node:process';
import { build } from 'esbuild';
import './grammar.js';
import { bundlePlayground } from './playground.js';
import { publish } from './publish.js';

const QUICK = process.argv.includes('--quick');
const PRUNE = process.argv.includes('--prune');
const STAMP = 'dist/sources.sha1';
/** A command that is running may still ask for the chunks of the build that it started from. */
const CHUNK_LIFETIME_MILLISECONDS = 30 * 60_000;

const COMMAND = {
  entryPoints: { detldl: 'src/cli/launcher.ts', worker: 'src/cli/worker.ts' },
  outdir: 'dist/cli',
  // These find files of their own beside their code. All else is bundled, to start sooner.
  external: ['yargs', '@resvg/*'],
};

const LIBRARY = {
  entryPoints: { index: 'src/index.ts', image: 'src/cli/drawing/draw.ts' },
  outdir: 'dist/library',
  packages: 'external',
};

async function bundle(options) {
  const { outputFiles } = await build({
    ...options,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    write: false,
    logLevel: 'warning',
  }).catch((error) => (error.errors ? process.exit(1) : Promise.reject(error)));
  const entries = Object.keys(options.entryPoints).map((name) => resolve(options.outdir, `${name}.js`));
  // Chunks are named by their content, so the old entry points work until the new ones replace them.
  const files = outputFiles.toSorted((a, b) => entries.includes(a.path) - entries.includes(b.path));
  for (const { path, text } of files) publish(path, text);
  const current = new Set(files.map(({ path }) => path));
  for (const path of filesIn(options.outdir).filter((path) => !current.has(resolve(path)))) {
    const age = Date.now() - statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    if (PRUNE || age > CHUNK_LIFETIME_MILLISECONDS) rmSync(path, { force: true });
  }
}

function writeTypes() {
  if (PRUNE) rmSync('dist/types', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], { stdio: 'inherit' });
}

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

function sourcesHash() {
  const hash = createHash('sha1');
  for (const path of ['package.json', ...['src', 'scripts', 'samples'].flatMap(filesIn)]) {
    hash.update(path).update(readFileSync(path));
  }
  return hash.digest('hex');
}

const hash = sourcesHash();
if (!QUICK || !existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== hash) {
  await Promise.all([bundle(COMMAND), bundle(LIBRARY), bundlePlayground()]);
  if (!QUICK) writeTypes();
  publish(STAMP, hash);
}
