// Builds dist/: the command in dist/cli/, its page in dist/playground/, the library in dist/library/, its types
// in dist/types/, the font of PNGs in dist/fonts/, and the licence notices of what all these hold.
//   --quick   leave the types out, and do nothing if no source has changed
//   --prune   keep nothing of earlier builds, as for a package
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import process from 'node:process';
import { build } from 'esbuild';
import './grammar.js';
import { bundledFiles, noticesFor } from './notices.js';
import { bundlePlayground } from './playground.js';
import { publish } from './publish.js';
import { writeTypes } from './types.js';

const QUICK = process.argv.includes('--quick');
const PRUNE = process.argv.includes('--prune');
const STAMP = 'dist/sources.sha1';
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

const COMMAND = {
  // The two threads share no chunk, since each file that is loaded adds to the start-up.
  groups: [{ detldl: 'src/cli/launcher.ts' }, { worker: 'src/cli/worker.ts' }],
  outdir: 'dist/cli',
};

const LIBRARY = {
  groups: [{ index: 'src/index.ts', image: 'src/cli/drawing/draw.ts' }],
  outdir: 'dist/library',
};

function buildGroup(entryPoints, outdir) {
  return build({
    entryPoints,
    outdir,
    bundle: true,
    external: EXTERNAL,
    metafile: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    write: false,
    logLevel: 'warning',
  }).catch((error) => (error.errors ? process.exit(1) : Promise.reject(error)));
}

/** The entry points of one group share chunks. Returns the source files that went in. */
async function bundle({ groups, outdir }) {
  const results = await Promise.all(groups.map((entryPoints) => buildGroup(entryPoints, outdir)));
  const outputFiles = results.flatMap((result) => result.outputFiles);
  const entries = groups.flatMap(Object.keys).map((name) => resolve(outdir, `${name}.js`));
  // Chunks are named by their content, so the old entry points work until the new ones replace them.
  const files = outputFiles.toSorted((a, b) => entries.includes(a.path) - entries.includes(b.path));
  for (const { path, text } of files) publish(path, text);
  const current = new Set(files.map(({ path }) => path));
  for (const path of filesIn(outdir).filter((path) => !current.has(resolve(path)))) {
    const age = Date.now() - statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    if (PRUNE || age > CHUNK_LIFETIME_MILLISECONDS) rmSync(path, { force: true });
  }
  return results.flatMap(({ metafile }) => bundledFiles(metafile));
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
  const bundled = await Promise.all([bundle(COMMAND), bundle(LIBRARY), bundlePlayground()]);
  publish(FONT.target, readFileSync(FONT.source));
  publish(NOTICES, `${NOTICES_PREFACE}\n${noticesFor([...bundled.flat(), FONT.source])}`);
  if (!QUICK) writeTypes();
  publish(STAMP, hash);
}
