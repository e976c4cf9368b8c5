import { expect, test } from '@jest/globals';
import { detldl, folderWith } from '../support/command.js';

const cwd = folderWith({
  'yes.json': { states: [{}, { via: ['a'], props: ['p'] }] },
  'no.json': { states: [{}, { via: ['a'] }] },
  'bad.json': { states: [{}, { via: 'a' }] },
  'pick.dldl': 'register Q\nmodule Pick { P(x) <- }\ndef main := Pick ; P != Q',
  'picked.json': { structure: { domain: 2 }, states: [{}, { registers: { P: 1 } }] },
});

test.each(['2afa', '2dfa', 'dfa'])('a compiled %s answers for each path', (stage) => {
  const input = detldl(['compile', 'a ; p?', '--stage', stage]).stdout;
  expect(detldl(['accepts', '-', 'yes.json', 'no.json'], { cwd, input })).toMatchObject({
    status: 1,
    stdout: 'yes.json: accept\nno.json: reject\n',
    stderr: '',
  });
});

test('a term in place is answered with the reading of its names', () => {
  expect(detldl(['accepts', 'a ; p?', 'yes.json'], { cwd })).toMatchObject({
    status: 0,
    stdout: 'accept\nnames read as: action a; proposition p\n',
  });
});

test("defined modules are evaluated on the path's structure", () => {
  expect(detldl(['accepts', 'pick.dldl', 'picked.json'], { cwd }).stdout).toBe('accept\n');
});

test('a bad path has its place, and the others are still answered', () => {
  const { status, json, stderr } = detldl(['accepts', 'a ; p?', 'bad.json', 'no.json', '--json'], { cwd });
  expect(status).toBe(2);
  expect(json).toMatchObject([
    { verdict: 'error', error: { pointer: 'states[1].via' } },
    { verdict: 'reject' },
  ]);
  expect(stderr).toMatch(/^bad\.json: at states\[1\]\.via: error: /);
});

test('a bad source is reported once, and is the answer for each path', () => {
  const { status, json, stderr } = detldl(['accepts', 'a ;', 'yes.json', 'no.json', '--json'], { cwd });
  expect(status).toBe(2);
  expect(json).toMatchObject([
    { input: 'yes.json', verdict: 'error' },
    { input: 'no.json', verdict: 'error' },
  ]);
  expect(stderr.match(/error:/g)).toHaveLength(1);
});
