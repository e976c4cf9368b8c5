import { readFileSync, readdirSync } from 'node:fs';

/** From dist/cli/, where the bundler puts all of the command's code. */
const PACKAGE_ROOT = new URL('../../', import.meta.url);

export function packageText(path: string): string {
  return readFileSync(new URL(path, PACKAGE_ROOT), 'utf8');
}

/** The names, without `suffix`, of the files in a folder of the package that end in it. */
export function packageNames(folder: string, suffix: string): string[] {
  const names = readdirSync(new URL(folder, PACKAGE_ROOT)).filter((name) => name.endsWith(suffix));
  return names.map((name) => name.slice(0, -suffix.length)).sort();
}
