// A user of the package, who uses each name in the manual that its examples leave out.
// manual.test.ts compiles this file under `strict`, and runs it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as detldl from 'detldl';
import type {
  Automaton,
  CallOptions,
  Certificate,
  Comparison,
  Diagnostic,
  Path,
  Program,
  Run,
  Source,
  Step,
  Structure,
  StructureJson,
  TransitionSystem,
} from 'detldl';
import { drawImage } from 'detldl/image';

const sample = (name: string): Program => detldl.load(readFileSync(`samples/${name}.dldl`));
const [even, connectivity] = [sample('even'), sample('connectivity')];

const { actions, propositions, registers } = detldl.readNames('a ; p? ; X = Y');
assert.deepEqual([actions, propositions, registers], [['a'], ['p'], ['X', 'Y']]);
assert.match(detldl.fromTuring(readFileSync('samples/machines/no-sink.tm'), { file: 'm.tm' }), /def main/);

const automata: Automaton[] = [detldl.compile('a', { stage: '2afa' }), detldl.compile('a')];
assert.deepEqual(
  automata.map(({ stage }) => stage),
  ['2afa', '2dfa'],
);
assert.equal(automata.map(detldl.automatonText).length, 2);

const heard: [string, Diagnostic][] = [];
const options: CallOptions = {
  startedAt: Date.now(),
  timeoutSeconds: 1000,
  maxMemoryBytes: 2 ** 32,
  memoryInUse: process.memoryUsage.rss,
  signal: new AbortController().signal satisfies AbortSignal,
  onProgress: ({ task, states, seconds }) => assert.ok(task !== '' && states >= 0 && seconds > 0),
  onDiagnostic: (severity: 'warning' | 'note', diagnostic) => heard.push([severity, diagnostic]),
};

const source: Source = connectivity;
const folder = { name: 'graph', files: [{ name: 'edge.csv', content: 'x,y\na,b\na,c\n' }] };
const read = { source, format: 'csv', header: true, undirected: false, bind: { E: 'edge' } } as const;
const structure: Structure = (
  await detldl.readStructure(folder, { ...options, ...read, set: { S: 'a', T: ['c'] } })
).structure;
assert.deepEqual(detldl.structureToJson(structure).relations.T, ['c']);

const greedy = detldl.run(source, structure, { choice: 'first', seed: 1 });
assert(greedy.verdict === 'stuck');
const { step, state, cause, failures } = greedy.stuck;
assert.deepEqual(
  [step, typeof state, cause, failures.length > 0],
  [greedy.run.length, 'number', 'dead end', true],
);
const run: Run = greedy.run;
const [{ direction, action }]: Iterable<Step> = run;
assert.deepEqual([direction, action], ['forward', 'Start']);
const certificate: Certificate = detldl.certificateOf(run);
assert.deepEqual(detldl.readCertificate(detldl.certificateText(certificate), 'run.json'), certificate);

const show = ['P', 'Q'];
const { held } = detldl.run(
  detldl.load('import std input E/2 def main := Guess(X) ; Follow(E, X; Y) ; AddPair(P, Q, X, Y)'),
  { domain: 1, relations: { E: [[0, 0]] } },
  { show },
) as detldl.RunOutcome;
assert.equal(await detldl.heldCsv(held!, { show }), '0,0\n');

const rejected = detldl.run(even, { domain: 1 }, { count: true });
assert(rejected.verdict === 'reject');
const count: bigint | 'infinite' | undefined = rejected.count;
assert.equal(count, 0n);
assert.equal(JSON.stringify(rejected), '{"verdict":"reject","count":"0"}');
assert.deepEqual(structuredClone(rejected), rejected);

const onWords = detldl.equiv('a', 'b', { on: 'words', subset: true });
const onTrees = detldl.equiv('a', 'b', { on: 'trees' });
const onStructures = detldl.equiv(even, sample('size-four'), { on: 'structures', upTo: 2 });
assert(
  onWords.verdict === 'different' && onTrees.verdict === 'different' && onStructures.verdict === 'different',
);
const path: Path = onWords.counterexample;
const system: TransitionSystem = onTrees.counterexample;
const json: StructureJson = onStructures.counterexample;
assert.deepEqual(
  [detldl.accepts('a', path), system.steps.length, detldl.run(even, json).verdict],
  [true, 1, 'accept'],
);
// @ts-expect-error: a structure is not a path
assert.throws(() => detldl.accepts('a', onStructures.counterexample), detldl.InputError);
const open: detldl.CompareOptions = { on: 'paths' };
const comparison: Comparison = detldl.equiv('a', 'a', open);
assert.equal(comparison.on, 'paths');

detldl.accepts('a', { states: [{ props: ['q'] }] }, { ...options, file: 'path.json' });
const [severity, { place }] = heard.at(-1)!;
assert.deepEqual([severity, place?.file, place?.pointer], ['warning', 'path.json', 'states[0].props']);

const invariant = detldl.invariance(even, { upTo: 2 });
assert(invariant.verdict === 'invariant');
assert.deepEqual([invariant.structures, invariant.accepted, invariant.upTo], [3, 2, 2]);
assert.match(invariant.covered, /up to 2 elements/);
const dependent = detldl.invariance(source, { structure });
assert(dependent.verdict === 'dependent');
assert.equal(detldl.run(source, dependent.structure).verdict, 'accept');
const unknown = detldl.invariance(even, { maxStates: 1 });
assert(unknown.verdict === 'unknown');
assert.match(unknown.reason + unknown.advice, /limit of 1 states.*maxStates/);

assert.match(detldl.automatonDot(automata[1], { title: 'mine', forRun: true }), /mine/);
assert.doesNotMatch(detldl.automatonDot(detldl.compile('a^'), { lookArounds: 'none' }), /cluster_look/);
const dot = detldl.structureDot(structure, { title: 'mine', run, source });
assert.equal(
  (await drawImage(dot, 'png', { timeoutSeconds: 100, signal: new AbortController().signal }))[1],
  0x50,
);

const limits: detldl.LimitKind[] = ['states', 'time', 'memory'];
const late = { startedAt: 0, timeoutSeconds: 1 };
assert.throws(
  () => detldl.compile('a^100000', late),
  (error) => error instanceof detldl.LimitError && error.limit === limits[1],
);
assert.throws(
  () => detldl.load('action a'),
  (error) => error instanceof detldl.InputError && /`term`/.test(error.hint ?? error.message),
);

console.log('all hold'); // all hold
