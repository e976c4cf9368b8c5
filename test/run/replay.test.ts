import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { certificateOf, certificateText } from '../../src/run/record/certificate.js';
import { readCertificate } from '../../src/run/record/read-certificate.js';
import { replay } from '../../src/run/replay.js';
import { deterministic, runOn, sampleAutomaton, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';

const textOf = (steps) => JSON.stringify({ format: 'detldl-certificate', version: 1, steps });
const replayed = (automaton, json, text) =>
  replay(automaton, structureFor(automaton, json), readCertificate(text));

test('a certificate of format version 1 replays, and is written again as it was', () => {
  const declarations = 'labels Bit { Zero, One } module Pick { X(x) <- } module Flip { B(x) <- Bit(x) }';
  const automaton = deterministic(
    programOf(declarations, 'Pick ; Flip ; B = Zero ; Flip^- ; Flip ; B = One'),
  );
  const text = readFileSync('test/fixtures/certificate-v1.json', 'utf8');
  const result = replayed(automaton, { domain: ['Zero'] }, text);
  expect(result.verdict).toBe('accept');
  expect(certificateText(certificateOf(result.run))).toBe(text);
});

const START = { set: { Reach: 'a' } };
const to = (vertex) => [{ set: { "Reach'": vertex } }, { set: { Reach: vertex } }];

test.each([
  ['ends too soon', [START, ...to('c')], 3, 'the certificate ends here'],
  ['takes no edge', [START, ...to('d')], 1, 'it is not a step of Step'],
  ['visits a vertex twice', [START, ...to('b'), ...to('a')], 4, 'the term makes no step here'],
  ['writes too much', [{ set: { Reach: 'a', "Reach'": 'a' } }], 0, 'it is not a step of Start'],
  ['names no element', [{ set: { Reach: 'z' } }], 0, 'the structure has no element "z"'],
  ['names no register', [{ set: { Z: 'a' } }], 0, 'the term has no register Z'],
  ['goes back', [START, { back: true }], 1, 'the term does not move back here'],
  ['goes on past the end', [START, ...to('c'), ...to('d'), START], 5, 'the term makes no step here'],
])('a certificate that %s is stuck', (_, steps, step, failure) => {
  const graph = JSON.parse(readFileSync('samples/structures/connectivity-accept.json', 'utf8'));
  const { stuck } = replayed(sampleAutomaton('connectivity'), graph, textOf(steps));
  expect([stuck.step, stuck.failures[0]]).toEqual([step, failure]);
});

test('tests are decided on the whole tree, not on the steps given', () => {
  const steps = [{ set: { P: 0 } }, { set: { Odd: 0 } }, { set: { P: 1 } }, { set: { Even: 1 } }];
  const verdicts = [2, 3, 4].map(
    (domain) => replayed(sampleAutomaton('even'), { domain }, textOf(steps)).verdict,
  );
  expect(verdicts).toEqual(['accept', 'stuck', 'stuck']);
});

test('a register called __proto__ is stored like any other', () => {
  const automaton = deterministic(programOf('module M { __proto__(x) <- }', 'M'));
  const text = certificateText(certificateOf(runOn(automaton, { domain: ['constructor'] }).run));
  expect(text).toContain('{"__proto__":"constructor"}');
  expect(replayed(automaton, { domain: ['constructor'] }, text).verdict).toBe('accept');
});

test.each([
  [[{ set: { X: null } }], 'steps[0].set.X'],
  [[{ back: true }, { back: false }], 'steps[1].back'],
  [[{ sets: {} }], 'steps[0]'],
  [[7], 'steps[0]'],
])('the damaged steps %j are refused with their place', (steps, pointer) => {
  expect(() => readCertificate(textOf(steps))).toThrow(expect.objectContaining({ place: { pointer } }));
});

test('the main query is run as the program inside it, from a compiled automaton too', () => {
  const automaton = deterministic(programOf(readFileSync('samples/even.dldl', 'utf8'), '|main> Last'));
  expect([2, 3].map((domain) => runOn(automaton, { domain }).verdict)).toEqual(['accept', 'reject']);
  expect(runOn(automaton, { domain: 2 }).run).toHaveLength(4);
});
