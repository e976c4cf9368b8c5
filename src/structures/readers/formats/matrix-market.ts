import type { Format } from '../format.js';

export const matrixMarket: Format<'mtx'> = {
  name: 'mtx',
  extensions: ['mtx'],
  signature: /^\s*%%?MatrixMarket/i,
  load: async () => (await import('../parsers/matrix-market.js')).readMatrixMarket,
};
