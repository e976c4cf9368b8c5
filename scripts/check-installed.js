// Checks the size and the licence notices of the package, as it is installed in the project given.
import { existsSync, lstatSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';

const MAX_MEGABYTES = 20;

const modules = join(process.argv[2], 'node_modules');
const dist = join(modules, 'detldl/dist');

const under = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const read = (path) => readFileSync(path, 'utf8');

/** What the files take on disk, but no less than their length, so that compression cannot hide any. */
function megabytes() {
  const sizes = under(modules).map((path) => lstatSync(path));
  return sizes.reduce((sum, { size, blocks }) => sum + Math.max(size, 512 * blocks), 0) / 1e6;
}

/** Read from the installed files, and not from what the build recorded. */
function bundledPackages() {
  // esbuild writes the path of each source file above its code, or in the command as the name of a function.
  // A long line may be broken in the middle of that name.
  const inCode = under(dist)
    .filter((path) => path.endsWith('.js'))
    .flatMap((path) => [
      ...read(path)
        .replaceAll('\\\n', '')
        .matchAll(/(?:^\/\/ |\{\s*")[^"\n]*node_modules\/((?:@[^/]+\/)?[^/]+)/gm),
    ]);
  // The page is minified, but has a list of its own.
  const inPage = read(join(dist, 'playground/page.html')).matchAll(/^== (\S+) \d/gm);
  const fonts = under(dist).some((path) => /DejaVu\w*\.ttf$/.test(path)) ? ['dejavu-fonts-ttf'] : [];
  return new Set([...[...inCode, ...inPage].map(([, name]) => name), ...fonts]);
}

function packagesWithNotice() {
  const path = join(dist, 'THIRD-PARTY-NOTICES.txt');
  const notices = existsSync(path) ? read(path).split(/^== /m).slice(1) : [];
  return new Set(notices.filter((text) => /copyright/i.test(text)).map((text) => text.split(' ')[0]));
}

const size = megabytes();
const bundled = bundledPackages();
const noticed = packagesWithNotice();
const faults = [...bundled].filter((name) => !noticed.has(name)).map((name) => `${name} has no notice.`);
if (bundled.size === 0) faults.push('No bundled package was found, so the notices cannot be checked.');
if (size > MAX_MEGABYTES) faults.push(`The limit is ${MAX_MEGABYTES} MB.`);

process.stdout.write(`Installed, it takes ${size.toFixed(1)} MB. It bundles ${bundled.size} packages.\n`);
for (const fault of faults) process.stderr.write(`${fault}\n`);
process.exitCode = faults.length > 0 ? 1 : 0;
