import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import { noCircles } from './scripts/no-circles.js';

// Data flows down this list; a folder imports only from those before it.
const layers = [
  'support',
  'syntax',
  'core',
  'decision-diagrams',
  'automata',
  'structures',
  'paths',
  'run',
  'compare',
  'invariance',
  'turing',
  'render',
  'library',
  'playground',
  'cli',
];

const boundaries = layers.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${layers.slice(index + 1).join('|')})/`,
            message: 'Imports point up the list of layers.',
          },
          { regex: '^node:', message: 'Everything but cli/ also runs in a browser.' },
        ],
      },
    ],
    'no-restricted-globals': ['error', 'process', 'Buffer'],
  },
}));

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
  { files: ['src/run/**'], rules: { 'local/no-circles': 'off' } },
  { files: ['src/render/{picture,theme}.ts'], rules: { 'local/no-circles': 'off' } },
  boundaries,
);
