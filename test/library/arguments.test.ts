import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { drawImage } from '../../src/cli/drawing/draw.js';
import * as library from '../../src/index.js';

const { InputError, compile, load, run } = library;
const TEXT = readFileSync('samples/connectivity.dldl', 'utf8');
const program = load(TEXT);
const automaton = compile(program);
const dfa = library.compile('a', { stage: 'dfa' });
const graph = { relations: { E: [[0, 1]], S: [0], T: [1] } };
const result = run(program, graph);
const certificate = library.certificateOf(result.run);
const file = { name: 'g.json', content: JSON.stringify(graph) };
const { structure } = await library.readStructure(file);

const LIMITS = {
  maxStates: 1000,
  timeoutSeconds: 1000,
  startedAt: Date.now(),
  maxMemoryBytes: 2 ** 32,
  memoryInUse: () => 0,
  onProgress: () => {},
  onDiagnostic: () => {},
  signal: new AbortController().signal,
};
const INPUTS = { set: { S: [0] }, bind: { E: 'E' } };

/** A sound call of each function, with all its options. */
const CALLS: Record<string, unknown[]> = {
  accepts: ['a', { states: [{ props: [] }], from: 0 }, { file: 'f', ...LIMITS }],
  automatonDot: [automaton, { title: 't', forRun: true, lookArounds: 'none' }],
  automatonHoa: [dfa, LIMITS],
  automatonSizes: [automaton],
  automatonText: [automaton],
  certificateOf: [result.run],
  certificateText: [certificate],
  check: [TEXT, { file: 'f' }],
  compile: [program, { stage: '2afa', ...LIMITS }],
  equiv: ['a', 'b', { on: 'paths', subset: true, upTo: 1 }],
  fromTuring: [readFileSync('samples/machines/no-sink.tm', 'utf8'), { file: 'f' }],
  heldCsv: [[['a', { label: 'b' }]], { show: ['P', 'Q'] }],
  explain: [automaton, { structure: graph, choice: 'first', seed: 1, promises: true, ...INPUTS }],
  invariance: [automaton, { structure: graph, upTo: 1, ...INPUTS }],
  load: [TEXT, { file: 'f', term: 'main' }],
  loadLtlf: ['X a', { file: 'f', next: 'weak' }],
  proofObligations: [program, LIMITS],
  readAutomaton: [library.automatonText(automaton), { file: 'f' }],
  readCertificate: [library.certificateText(certificate), 'f'],
  readNames: ['a', 'b'],
  readStructure: [file, { source: automaton, format: 'json', header: true, undirected: true, ...INPUTS }],
  readStructures: [
    { name: 'graphs', chunks: [new TextEncoder().encode('Ch\nBw\n')] },
    { format: 'graph6', undirected: true, ...LIMITS },
  ],
  replay: [automaton, graph, certificate, INPUTS],
  restore: [structuredClone(result)],
  run: [automaton, structure, { choice: 'search', seed: 1, count: true, ...INPUTS, ...LIMITS }],
  structureDot: [graph, { title: 't', run: result.run, source: program }],
  structureToJson: [structure],
  termText: [program],
};

const WRONG = [
  undefined,
  null,
  1e15,
  NaN,
  1n,
  true,
  'x',
  [],
  [null],
  {},
  new Map(),
  () => {},
  Promise.resolve(),
  Symbol(),
  program,
  automaton,
  structure,
  result,
];

/** The value with itself, or one field down to `depth`, replaced by each wrong value. Handles stay whole. */
function* damaged(value: unknown, depth: number, path: string): Generator<[string, unknown]> {
  for (const [at, wrong] of WRONG.entries()) yield [`${path} = WRONG[${at}]`, wrong];
  const isPlain = Object(value) === value && Object.getPrototypeOf(value) === Object.prototype;
  if (depth === 0 || !isPlain || [program, automaton, dfa, structure].includes(value)) return;
  for (const [key, field] of Object.entries(value)) {
    for (const [where, other] of damaged(field, depth - 1, `${path}.${key}`))
      yield [where, { ...value, [key]: other }];
  }
}

async function call(name: string, given: unknown[]) {
  const answer = await library[name](...given);
  if (answer?.[Symbol.asyncIterator]) for await (const { read } of answer) read();
}

test('every function is tried', () => {
  expect([...Object.keys(CALLS), 'InputError', 'LimitError'].sort()).toEqual(Object.keys(library).sort());
});

test.each(Object.entries(CALLS))(
  '%s answers or throws an InputError, whatever it is given',
  async (name, sound) => {
    await call(name, sound);
    const faults: string[] = [];
    for (const [at, argument] of sound.entries()) {
      for (const [where, wrong] of damaged(argument, 2, `argument ${at}`)) {
        try {
          await call(name, sound.with(at, wrong));
        } catch (error) {
          if (!(error instanceof InputError)) faults.push(`${where}: ${error}`);
        }
      }
    }
    expect(faults).toEqual([]);
  },
);

test.each([
  [() => compile({}), 'the source must be a Program, an Automaton or a term as a string, not this object'],
  [() => compile('a', 'dfa'), 'the options must be an object, not "dfa"'],
  [() => compile('a', { maxStates: '9' }), 'maxStates must be a number, not "9"'],
  [() => compile(JSON.parse(JSON.stringify(compile('a', { stage: 'dfa' })))), 'the source must be'],
  [() => run(program, graph, { set: { S: 0 } }), 'set.S must be a list of elements, not 0'],
  [() => run(program, graph, { set: new Map([['S', [0]]]) }), 'set must be an object, not this Map'],
  [() => run(program, library.readStructure(file)), 'not this Promise'],
  [() => library.certificateOf(undefined), 'the run must be a Run, not undefined'],
  [() => library.readStructure({ name: 'tables', files: [{ name: 'E.csv' }] }), 'files[0].content must be'],
  [() => drawImage('digraph {}', 'pdf'), 'format must be one of svg, png, not "pdf"'],
  [() => drawImage(automaton, 'svg'), 'the DOT must be a string'],
  [() => drawImage('digraph {}', 'svg', { signal: { aborted: false } }), 'signal must be an AbortSignal'],
])('mistake %# says what is wrong', async (mistake, message) => {
  await expect(async () => mistake()).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  });
});
