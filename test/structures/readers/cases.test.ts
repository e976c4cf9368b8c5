import { expect, test } from '@jest/globals';
import { InputError } from '../../../src/support/errors.js';
import { loadCases } from '../../support/cases.js';
import { read } from './harness.js';

test.each(loadCases('files'))('$file', async ({ file, text, elements, edges, or_refusal_naming: word }) => {
  const outcome = await read(file, text).then(
    (found) => ({ elements: found.domain.length, edges: found.edges }),
    (error) => (error instanceof InputError && word && error.message.includes(word) ? 'refused' : error),
  );
  const exact = { elements, edges: edges.map((edge) => edge.join('>')).sort() };
  expect(outcome).toEqual(outcome === 'refused' ? 'refused' : exact);
});
