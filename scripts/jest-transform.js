// Takes the types out of a file for jest. `npm run typecheck` checks them.
import { transformSync } from 'esbuild';

export default {
  process: (text, sourcefile) =>
    transformSync(text, {
      sourcefile,
      loader: 'ts',
      target: 'node20',
      sourcemap: true,
      sourcesContent: false,
      // Writes `Infinity` as `1/0`: it is the one global in hot code that jest-environment.js cannot bind.
      minifySyntax: true,
    }),
};
