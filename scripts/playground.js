// Bundles the playground into dist/playground/page.html. The command fills in its {{content}}.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { deflateSync } from 'node:zlib';
import { build } from 'esbuild';
import { bundledFiles, noticesFor } from './notices.js';
import { publish } from './publish.js';

const SOURCE = 'src/playground';

/** Returns the source files that went in. */
export async function bundlePlayground() {
  const [page, worker, style] = await Promise.all(
    ['page/main.ts', 'worker/main.ts', 'page/styles/page.css'].map(bundle),
  );
  const files = [...page.files, ...worker.files, ...style.files];
  const parts = {
    '{{policy}}': policy(page.text),
    '<!--{{style}}-->': `<style>${style.text}</style>`,
    '<!--{{scripts}}-->': [
      // Packed, since it holds WebAssembly as a string that an HTML parser would alter.
      `<script type="text/plain" id="worker">${deflateSync(worker.text).toString('base64url')}</script>`,
      `<script>${page.text}</script>`,
      // The page is passed around by itself, so it carries the notices of the packages in it.
      `<script type="text/plain" id="licences">\n${noticesFor(files)}\n</script>`,
    ].join('\n'),
  };
  const template = readFileSync(`${SOURCE}/page/page.html`, 'utf8');
  publish(
    'dist/playground/page.html',
    template.replace(/(<!--)?\{\{\w+\}\}(-->)?/g, (slot) => parts[slot] ?? slot),
  );
  return files;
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
  return { text: outputFiles[0].text, files: bundledFiles(metafile) };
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
