// Builds dist/: the command in dist/cli/, the library in dist/library/ and its types in dist/types/.
//   --quick   leave the types out, and do nothing if no source has changed
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { build } from 'esbuild';
import './grammar.js';
import { publish } from './publish.js';

const STAMP = 'dist/sources.sha1';
/** A command that is running may still ask for the chunks of the build that it started from. */
const STALE_CHUNK_MILLISECONDS = 30 * 60_000;

const shared = {
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'node20',
  write: false,
  logLevel: 'warning',
};

const command = {
  ...shared,
  entryPoints: { detldl: 'src/cli/launcher.ts', worker: 'src/cli/worker.ts' },
  outdir: 'dist/cli',
  platform: 'node',
  // These find files of their own beside their code. All else is bundled, which halves the time to start.
  external: ['yargs', 'graphviz-cli', '@ts-graphviz/adapter', '@resvg/*'],
};

async function bundle(options) {
  const { outputFiles } = await build(options);
  const isEntry = ({ path }) => Object.keys(options.entryPoints).some((name) => path.endsWith(`${name}.js`));
  // Chunks are named by their content, so the old entry points work until the new ones replace them.
  for (const { path, text } of outputFiles.toSorted((a, b) => isEntry(a) - isEntry(b))) publish(path, text);
  for (const path of filesIn(options.outdir)) {
    const age = Date.now() - fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    if (age > STALE_CHUNK_MILLISECONDS) fs.rmSync(path, { force: true });
  }
}

function filesIn(folder) {
  return fs.readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
}

function sourcesHash() {
  const hash = createHash('sha1');
  const paths = [
    'package-lock.json',
    ...['src', 'grammars', 'scripts', 'samples'].filter(fs.existsSync).flatMap(filesIn),
  ];
  for (const path of paths) {
    if (fs.statSync(path, { throwIfNoEntry: false })?.isFile())
      hash.update(path).update(fs.readFileSync(path));
  }
  return hash.digest('hex');
}

const quick = process.argv.includes('--quick');
const hash = sourcesHash();
if (!quick || !fs.existsSync(STAMP) || fs.readFileSync(STAMP, 'utf8') !== hash) {
  // esbuild has said what is wrong.
  await bundle(command).catch((error) => (error.errors ? process.exit(1) : Promise.reject(error)));
  publish(STAMP, hash);
}
