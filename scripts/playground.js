// Bundles the playground into dist/playground/page.html. The command fills in its {{content}}.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { deflateSync } from 'node:zlib';
import { build } from 'esbuild';
import { publish } from './publish.js';

const SOURCE = 'src/playground';

export async function bundlePlayground() {
  const [page, worker, style] = await Promise.all(
    ['page/main.ts', 'worker/main.ts', 'page/styles/page.css'].map(bundle),
  );
  const parts = {
    '{{policy}}': policy(page.text),
    '<!--{{style}}-->': `<style>${style.text}</style>`,
    '<!--{{scripts}}-->': [
      // Packed, since it holds WebAssembly as a string that an HTML parser would alter.
      `<script type="text/plain" id="worker">${deflateSync(worker.text).toString('base64url')}</script>`,
      `<script>${page.text}</script>`,
      `<script type="text/plain" id="licences">\n${licences([...page.inputs, ...worker.inputs])}\n</script>`,
    ].join('\n'),
  };
  const template = readFileSync(`${SOURCE}/page/page.html`, 'utf8');
  publish(
    'dist/playground/page.html',
    template.replace(/(<!--)?\{\{\w+\}\}(-->)?/g, (slot) => parts[slot] ?? slot),
  );
}

async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${SOURCE}/${entry}`],
    bundle: true,
    minify: true,
    // A page that is opened from disk cannot start a worker that is a module.
    format: 'iife',
    define: { 'import.meta.url': '""' },
    target: 'es2022',
    charset: 'utf8',
    metafile: true,
    write: false,
    logLevel: 'warning',
  }).catch((error) => (error.errors ? process.exit(1) : Promise.reject(error)));
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** Nothing may be fetched, and no script may run but the page's own. The workers inherit this. */
function policy(script) {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' 'wasm-unsafe-eval'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** The page is passed around by itself, so it carries the notices of the packages in it. */
function licences(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `== ${name} ${version} (${license})\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
  const compiledIn =
    '== Inside @viz-js/viz: Graphviz (EPL; source at graphviz.org) and Expat (MIT; libexpat.github.io)';
  return [...notices, compiledIn].join('\n');
}
