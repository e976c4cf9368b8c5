import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { checkProgram } from '../../src/core/load.js';
import type { Run } from '../../src/run/record/result.js';
import { type Random, seededRandom } from '../../src/support/random.js';
import { fromTuring } from '../../src/turing/from-turing.js';
import type { TuringMachine } from '../../src/turing/machine.js';
import { readMachine } from '../../src/turing/read-machine.js';
import { outcome, readCorpus } from '../support/corpus.js';
import { pick } from '../support/generators.js';
import { rounds } from '../support/rounds.js';
import { deterministic, runOn } from '../support/running.js';
import { programOf } from '../support/stages.js';

interface Input {
  domain: number;
  relations: Record<string, number[][]>;
}

const GREEDY = [{ choice: 'first' }, ...[1, 2].map((seed) => ({ choice: 'random', seed }) as const)] as const;
const automatonOf = (description: string) => deterministic(programOf(fromTuring(description)));
const range = (count: number) => [...Array(count).keys()];
const allTuples = (order: number[], arity: number): number[][] =>
  arity === 0 ? [[]] : order.flatMap((first) => allTuples(order, arity - 1).map((rest) => [first, ...rest]));

function randomInput(random: Random, { inputs }: TuringMachine, maxSize: number): Input {
  const domain = random(maxSize + 1);
  const relations = inputs.map(({ name, arity }) => [
    name,
    allTuples(range(domain), arity).filter(() => random(5) < 2),
  ]);
  return { domain, relations: Object.fromEntries(relations) };
}

/** The machine itself, on the encoding under `order`. */
function simulate(machine: TuringMachine, { domain, relations }: Input, order = range(domain)): boolean {
  const blocks = machine.inputs.map(({ name, arity }) => {
    const present = new Set(relations[name].map(String));
    return allTuples(order, arity)
      .map((tuple) => Number(present.has(String(tuple))))
      .join('');
  });
  const tape = [...['1'.repeat(domain), ...blocks, ''].join('|')];
  const cells = (domain + machine.inputs.length + 2) ** machine.exponent;
  const seen = new Set<string>();
  for (let state = machine.start, head = 0; head < cells;) {
    if (machine.accepting.includes(state)) return true;
    const instruction = machine.instructions.get(state)!.get(tape[head] ?? '_');
    if (!instruction || seen.size === seen.add(`${state} ${head} ${tape}`).size) return false;
    [state, tape[head]] = [instruction.state, instruction.writes];
    head = Math.max(0, head + { L: -1, S: 0, R: 1 }[instruction.moves]);
  }
  return false;
}

function orderGuessedIn(run: Run, size: number): number[] {
  const steps = range(Math.min(run.length, 2 * size + 1)).map((index) => run.step(index));
  return steps
    .filter(({ action }) => action === 'Append(Digit)')
    .map(({ writes }) => Number(writes.get('Upper')));
}

describe.each([
  ['parity', ({ relations }: Input) => relations.U.length % 2 === 0],
  ['no-sink', ({ domain, relations }: Input) => new Set(relations.E.map(([from]) => from)).size === domain],
])('the machine %s', (name, holds) => {
  const description = readFileSync(`samples/machines/${name}.tm`, 'utf8');
  const [machine, automaton] = [readMachine(description), automatonOf(description)];

  test('gives a program with no warning', () => {
    expect(checkProgram(fromTuring(description))).toEqual([]);
  });

  test.each(['accept', 'reject'])('gives %s on its sample structure, by the exact search', (verdict) => {
    const structure = JSON.parse(readFileSync(`samples/structures/${name}-${verdict}.json`, 'utf8'));
    expect(runOn(automaton, structure).verdict).toBe(verdict);
  });

  test('decides its property, and its term agrees under several seeds', () => {
    const random = seededRandom(1);
    for (let round = 0; round < rounds(16); round++) {
      const input = randomInput(random, machine, 4);
      expect(simulate(machine, input)).toBe(holds(input));
      for (const options of GREEDY)
        expect(runOn(automaton, input, options).verdict).toBe(holds(input) ? 'accept' : 'stuck');
    }
  });
});

test('a random machine agrees with its term on the order that the run guessed', () => {
  const HEADINGS = ['exponent 1', 'exponent 3', 'input U/1\nexponent 2', 'input U/1, E/2, V/1\nexponent 2'];
  const [STATES, SYMBOLS] = [
    ['p', 'q', 'r'],
    ['0', '1', '|', '_', '*'],
  ];
  const random = seededRandom(2);
  const verdicts = new Set<string>();
  for (let round = 0; round < rounds(16); round++) {
    const instruction = (state: string, symbol: string) => {
      const next = random(8) === 0 ? pick(random, ['yes', 'fine', 'no']) : pick(random, STATES);
      const writes = state === 'r' && symbol === '1' ? '*' : pick(random, SYMBOLS);
      return `${state} ${symbol} -> ${next} ${writes} ${pick(random, [...'RRRLLS'])}`;
    };
    const instructions = STATES.flatMap((state) => SYMBOLS.map((symbol) => instruction(state, symbol)));
    const description = [
      pick(random, HEADINGS),
      'start p',
      'accept yes, fine',
      'reject no',
      ...instructions,
    ].join('\n');
    const [machine, automaton] = [readMachine(description), automatonOf(description)];
    for (let seed = 0; seed < 4; seed++) {
      const input = randomInput(random, machine, 3);
      const result = runOn(automaton, input, { choice: 'random', seed });
      const accepted = 'run' in result && simulate(machine, input, orderGuessedIn(result.run, input.domain));
      expect({ description, input, verdict: result.verdict }).toEqual({
        description,
        input,
        verdict: accepted ? 'accept' : 'stuck',
      });
      verdicts.add(result.verdict);
    }
  }
  expect(verdicts.size).toBe(2);
});

test('inputs may have the names that the construction uses', () => {
  const description =
    "input State/1, State'/1, X/1\nexponent 2\nstart s\naccept yes\ns 1->s 1 R\ns | -> t | R\nt 1 → yes 1 S";
  const verdictWith = (State: number[]) =>
    runOn(automatonOf(description), { domain: 1, relations: { State, "State'": [], X: [] } }).verdict;
  expect([verdictWith([0]), verdictWith([])]).toEqual(['accept', 'reject']);
});

test.each(readCorpus(new URL('corpus/errors.txt', import.meta.url)))(
  'refuses $title',
  ({ input, expected }) => {
    expect(outcome(() => fromTuring(input))).toBe(expected);
  },
);
