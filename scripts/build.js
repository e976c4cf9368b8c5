// Builds dist/: the command in dist/cli/, its page in dist/playground/, the library in dist/library/, its types
// in dist/types/, the font of PNGs in dist/fonts/, and the licence notices of what all these hold.
//   --quick   leave the types out, and do nothing if no source has changed
//   --prune   keep nothing of earlier builds, as for a package
import { execFile } from 'node:child_process';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import process from 'node:process';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import './grammar.js';
import { bundledFiles, noticesFor } from './notices.js';
import { bundlePlayground } from './playground.js';
import { publish } from './publish.js';
import { STAMP, filesIn, isBuilt, sourcesHash } from './stamp.js';
import { writeTypes } from './types.js';

const QUICK = process.argv.includes('--quick');
const PRUNE = process.argv.includes('--prune');
/** A command that is running may still ask for the chunks of the build that it started from. */
const CHUNK_LIFETIME_MILLISECONDS = 30 * 60_000;

/** These find files of their own beside their code. All else is bundled, to start sooner and to install less. */
const EXTERNAL = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);

/** The one face that is used, of the 12 MB in its package. The code finds it as `#font`, through package.json. */
const FONT = {
  source: 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf',
  target: 'dist/fonts/DejaVuSansCondensed.ttf',
};

const NOTICES = 'dist/THIRD-PARTY-NOTICES.txt';
const NOTICES_PREFACE = `The command, the library, the playground page and the font of detldl hold the work of others,
under the licences below. The packages that npm installs beside detldl are not listed here.
`;

/** Node starts sooner without its loader of ES modules, in both threads. */
const COMMON_JS = { format: 'cjs', define: { 'import.meta.url': 'bundleUrl' } };
const OWN_URL = { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename);" };

const PRECOMPILED = ['check', 'compile', 'equiv', 'run'];

function bundle(options) {
  return build({
    bundle: true,
    external: EXTERNAL,
    metafile: true,
    platform: 'node',
    target: 'node20',
    write: false,
    logLevel: 'warning',
    ...options,
  }).catch((error) => (error.errors ? process.exit(1) : Promise.reject(error)));
}

/** Returns the source files that went in. */
async function buildCommand() {
  // One file, in which a module is still evaluated only once it is imported. src/cli/process/bundle.ts loads it.
  const main = await bundle({
    ...COMMON_JS,
    entryPoints: ['src/cli/main.ts'],
    outdir: 'dist/cli',
    entryNames: '[name]-[hash]',
    banner: { js: "(function (module, require, bundleUrl) { 'use strict';" },
    footer: { js: '})' },
    supported: { 'dynamic-import': false },
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 500,
  });
  const [{ path, text }] = main.outputFiles;
  publish(path, inAscii(text));
  await Promise.all(
    PRECOMPILED.map((name) => promisify(execFile)(process.execPath, ['scripts/bytecode.js', path, name])),
  );
  const define = { ...COMMON_JS.define, MAIN_BUNDLE: JSON.stringify(basename(path)) };
  const threads = {
    'src/cli/worker.ts': 'dist/cli/worker.js',
    'src/cli/launcher.ts': 'dist/cli/detldl.js',
  };
  publish('dist/cli/package.json', '{ "type": "commonjs" }\n');
  for (const [entry, outfile] of Object.entries(threads)) {
    const { outputFiles } = await bundle({
      ...COMMON_JS,
      define,
      banner: OWN_URL,
      entryPoints: [entry],
      outfile,
    });
    publish(outfile, outputFiles[0].text);
  }
  const current = [
    path,
    ...PRECOMPILED.map((name) => `${path}.${name}`),
    'dist/cli/package.json',
    ...Object.values(threads),
  ];
  removeStale('dist/cli', current);
  return bundledFiles(main.metafile);
}

/** Esbuild leaves regular expressions as they are written. With one such character, V8 would keep two bytes for each. */
function inAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

async function buildLibrary() {
  const entryPoints = { index: 'src/index.ts', image: 'src/cli/drawing/draw.ts' };
  const outdir = 'dist/library';
  const { outputFiles, metafile } = await bundle({ entryPoints, outdir, splitting: true, format: 'esm' });
  const entries = Object.keys(entryPoints).map((name) => resolve(outdir, `${name}.js`));
  // Chunks are named by their content, so the old entry points work until the new ones replace them.
  const files = outputFiles.toSorted((a, b) => entries.includes(a.path) - entries.includes(b.path));
  for (const { path, text } of files) publish(path, text);
  removeStale(
    outdir,
    files.map(({ path }) => path),
  );
  return bundledFiles(metafile);
}

function removeStale(folder, current) {
  const kept = new Set(current.map((path) => resolve(path)));
  for (const path of filesIn(folder).filter((path) => !kept.has(resolve(path)))) {
    const age = Date.now() - statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    if (PRUNE || age > CHUNK_LIFETIME_MILLISECONDS) rmSync(path, { force: true });
  }
}

const hash = sourcesHash();
if (!QUICK || !isBuilt(hash)) {
  const bundled = await Promise.all([buildCommand(), buildLibrary(), bundlePlayground()]);
  publish(FONT.target, readFileSync(FONT.source));
  publish(NOTICES, `${NOTICES_PREFACE}\n${noticesFor([...bundled.flat(), FONT.source])}`);
  if (!QUICK) writeTypes();
  publish(STAMP, hash);
}
