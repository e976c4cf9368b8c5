import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { compile } from '../../src/automata/automaton.js';
import { automatonText, readAutomaton } from '../../src/automata/file.js';
import { checkProgram, loadInPlace, loadProgram } from '../../src/core/load.js';
import { automatonDot } from '../../src/render/automaton-dot.js';
import { acceptsPath } from '../../src/paths/accepts.js';
import { certificateOf, certificateText } from '../../src/run/record/certificate.js';
import { readPath } from '../support/paths.js';
import { readCertificate } from '../../src/run/record/read-certificate.js';
import { replay } from '../../src/run/replay.js';
import { inputsRead, runOnStructure } from '../../src/run/run-on-structure.js';
import { bindInputs } from '../../src/structures/bind.js';
import { structureFromJson } from '../../src/structures/json.js';
import { Budget } from '../../src/support/budget.js';
import { decodeText } from '../../src/support/decode.js';
import { fromTuring } from '../../src/turing/from-turing.js';
import { CONCRETE } from '../support/cases.js';
import { fuzz, FUZZ_TIMEOUT, type Trial } from './fuzz.js';
import { pick } from './mutate.js';

const STAGES = ['2afa', '2dfa', 'dfa'] as const;
const DECLARATIONS = `${CONCRETE}labels Bit { Zero, One }\nmodule Flip { Y(x) <- Bit(x) }\n`;
const PROGRAMS = [
  'Guess(X) ; while ~Marked(X) do Edge(X; Y) ; BG(now Y != X) ; Move(Y; X) end',
  'Guess(X) ; (Fork or Swap) ; any^- ; Flip ; |Guess(Y)] (Linked or Y != One)',
  '|Guess(X) ; (Edge(X; X) ; ¬(X = U since Marked(X)))↑ ; Flip^2> Last',
].map((term) => `${DECLARATIONS}def main := ${term}`);
const TERMS = [
  'if p then a^ else b ; q? end ⊔ <a| ~img(b)',
  'repeat (a or b^-) until p since BE(X = now Y) end',
];

const STRUCTURE = {
  domain: 3,
  relations: {
    E: [
      [0, 1],
      [1, 2],
    ],
    U: [2],
  },
};
const PATH = {
  structure: STRUCTURE,
  states: [
    { props: ['p'] },
    { via: ['a'], registers: { X: 1 } },
    { registers: { X: 1, Y: { label: 'One' } } },
  ],
  from: 0,
  to: 2,
};

const compiled = (text: string, stage) => compile(loadProgram(text).program, stage, new Budget());
const structureFor = (automaton) =>
  bindInputs(structureFromJson(STRUCTURE), { inputs: inputsRead(automaton) });

function samples(folder: string, extension: string): string[] {
  const base = new URL(`../../samples/${folder}`, import.meta.url);
  const names = readdirSync(base).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => readFileSync(new URL(name, base), 'utf8'));
}

/** An automaton that loads must be safe to use in every way. */
function execute(automaton, { random, budget }: Trial) {
  automatonText(automaton);
  automatonDot(automaton, {}, budget);
  acceptsPath(automaton, PATH, budget);
  if (automaton.stage === 'dfa') return;
  if (automaton.stage === '2afa' && random(2) === 1) compile(automaton, 'dfa', budget);
  const runnable = compile(automaton, '2dfa', budget);
  const options = pick(random, [{}, { choice: 'first' }, { choice: 'random' }, { count: true }] as const);
  runOnStructure(runnable, structureFor(runnable), { ...budget.limits, ...options });
}

function fuzzTest(name: string, seeds: () => string[], work: (text: string, trial: Trial) => unknown) {
  const check = async () =>
    expect(await fuzz(seeds(), (trial) => work(decodeText(trial.bytes), trial))).toEqual([]);
  test(`a damaged ${name}`, check, FUZZ_TIMEOUT);
}

fuzzTest(
  'sample',
  () => samples('', '.dldl'),
  (text) => checkProgram(text),
);

fuzzTest(
  'term in place',
  () => TERMS,
  (text, { random, budget }) => compile(loadInPlace([text]).programs[0], pick(random, STAGES), budget),
);

fuzzTest(
  'program',
  () => PROGRAMS,
  (text, trial) => execute(compile(loadProgram(text).program, '2afa', trial.budget), trial),
);

for (const stage of STAGES) {
  fuzzTest(
    `${stage} file`,
    () => PROGRAMS.map((text) => automatonText(compiled(text, stage))),
    (text, trial) => execute(readAutomaton(text, 'f', trial.budget), trial),
  );
}

const automata = STAGES.flatMap((stage) => [
  ...PROGRAMS.map((text) => compiled(text, stage)),
  compile(loadInPlace([TERMS[0]]).programs[0], stage, new Budget()),
]);
fuzzTest(
  'path',
  () => [JSON.stringify(PATH)],
  (text, { random, budget }) => acceptsPath(pick(random, automata), readPath(text), budget),
);

const certified = new Map(
  PROGRAMS.map((text) => {
    const automaton = compiled(text, '2dfa');
    return [
      certificateText(certificateOf(runOnStructure(automaton, structureFor(automaton)).run)),
      automaton,
    ];
  }),
);
fuzzTest(
  'certificate',
  () => [...certified.keys()],
  (text, { seed, budget }) => {
    const automaton = certified.get(seed);
    return replay(automaton, structureFor(automaton), readCertificate(text), budget.limits);
  },
);

fuzzTest(
  'Turing machine',
  () => samples('machines/', '.tm'),
  (text) => {
    const program = fromTuring(text);
    // A machine that is accepted must give a program with no errors.
    expect(() => loadProgram(program)).not.toThrow();
  },
);
