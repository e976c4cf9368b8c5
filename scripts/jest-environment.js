// In jest's sandbox, each use of a global such as `Math` or `Map` calls out of the engine and through a proxy, which
// makes hot loops several times slower. A top-level constant of the same name is found first, and costs nothing.
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import process from 'node:process';
import { runInContext, runInNewContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

const BUILT_INS = Object.entries(runInNewContext('Object.getOwnPropertyDescriptors(this)'))
  .filter(([name, { configurable }]) => configurable && /^[A-Z]/.test(name))
  .map(([name]) => name);

// Each test file loads the source afresh, and most end before the optimising compiler has paid for itself. Later
// versions of V8 have a cheaper one, and no such flag.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=600000');

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS.join(', ')} } = this;`, this.context);
    // For large packages, which are then loaded once in each worker, and not once in each test file.
    this.global.requireOutside = createRequire(import.meta.url);
  }
}
