import { createRequire } from 'node:module';

/** Loads a module of Node's only when it is needed. Node 21 and 22 before 22.3 lack `process.getBuiltinModule`. */
export const builtIn = createRequire(import.meta.url) as typeof process.getBuiltinModule;
