import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import { noCircles } from './scripts/no-circles.js';

// Data flows down this list; a folder imports only from those before it.
const layers = [
  'support',
  'syntax',
  'core',
  'ltlf',
  'decision-diagrams',
  'automata',
  'structures',
  'paths',
  'plan',
  'logic',
  'proofs',
  'query',
  'run',
  'compare',
  'invariance',
  'explain',
  'turing',
  'render',
  'library',
  'playground',
  'cli',
];

// The command and the page are shells: they reach these only through library/.
const stages = layers.slice(1, layers.indexOf('library'));
const shells = layers.slice(layers.indexOf('library') + 1);

const folders = (names) => `^(\\.\\./)+(${names.join('|')})/`;

const boundaries = layers.map((layer, index) => {
  const above = layers.slice(index + 1);
  const inBrowser = layer !== 'cli';
  const patterns = [
    above.length > 0 && { regex: folders(above), message: 'Imports point up the list of layers.' },
    shells.includes(layer) && { regex: folders(stages), message: 'The library is the one way in.' },
    inBrowser && { regex: '^node:', message: 'Everything but cli/ also runs in a browser.' },
  ].filter(Boolean);
  // The rule for imports does not see import().
  const lazyImports = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002f')}/]`,
    message,
  }));
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...lazyImports],
      ...(inBrowser && { 'no-restricted-globals': ['error', 'process', 'Buffer'] }),
    },
  };
});

export default tseslint.config(
  { ignores: ['dist/', 'out/', '**/*.generated.ts'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**'],
    plugins: { local: { rules: { 'no-circles': noCircles } } },
    rules: { 'local/no-circles': 'error' },
  },
  boundaries,
);
