// Loads the program with the bytecode that the build keeps beside it, which Node 20 does not do by itself.
import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/**
 * The file is one function expression in ASCII, around a CommonJS module. V8 refuses bytecode that another version
 * of it made, and then compiles the source as usual.
 */
export function loadBundle<Exports>(
  url: URL,
  command: string,
  require: NodeJS.Require,
): { exports: Exports; script: Script } {
  const source = readFileSync(url, 'latin1');
  const script = new Script(source, { filename: url.href, cachedData: bytecodeOf(url, command) });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, require, url.href);
  return { exports: module.exports, script };
}

/** Loading bytecode takes time too, so the commonest commands each have their own, and the rest share the least. */
function bytecodeOf(url: URL, command: string): Buffer | undefined {
  for (const name of [command.replace(/\W/g, ''), 'check']) {
    const file = new URL(`${url.href}.${name}`);
    if (existsSync(file)) return readFileSync(file);
  }
  return undefined;
}
