import type { Vocabulary } from '../../core/vocabulary.js';
import { LimitError } from '../../support/errors.js';
import type { FileFormat } from '../../support/json-shape.js';
import { counted } from '../../support/wording.js';
import type { Automaton } from '../automaton.js';
import type { Branch, OneWayAutomaton } from '../one-way.js';

export const AUTOMATON_FORMAT: FileFormat = {
  name: 'detldl-automaton',
  version: 2,
  description: 'an automaton file',
};

/** The keys of the objects inside a file, in the order in which they are written however an object was built. */
// prettier-ignore
const KEYS = [
  'kind', 'name', 'arity', 'members', 'rules', 'head', 'variable', 'body', 'relation', 'variables', 'now',
  'condition', 'left', 'right', 'first', 'second', 'test', 'dual', 'start', 'freezes', 'states', 'halt',
  'transitions', 'guard', 'direction', 'action', 'target', 'round', 'promise', 'accepting', 'next',
];

/** A string holds 2^29 characters, and a line of a `dfa` takes up to 35. */
const MAX_ONE_WAY_LINES = 15_000_000;
const LINES_PER_CHUNK = 4096;

/** The automaton as JSON with one state, atom or decision a line. Equal automata give equal bytes. */
export function automatonText(automaton: Automaton): string {
  const fields = [
    `"format": "${AUTOMATON_FORMAT.name}"`,
    `"version": ${versionOf(automaton)}`,
    `"stage": "${automaton.stage}"`,
    vocabularyField(automaton.vocabulary),
    ...stageFields(automaton),
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}

/** Version 2 adds `promise` and `extraRounds`. A file that needs neither stays one that every release reads. */
function versionOf(automaton: Automaton): number {
  if (automaton.stage === 'dfa') return 1;
  const moves =
    automaton.stage === '2afa'
      ? automaton.states
      : automaton.states.flatMap(({ transitions }) => transitions);
  return 'extraRounds' in automaton || moves.some((move) => 'promise' in move) ? 2 : 1;
}

function vocabularyField({ inputs, labels, registers, actions, propositions }: Vocabulary): string {
  const indent = '    ';
  const fields = [
    itemsField('inputs', inputs, indent),
    itemsField('labels', labels, indent),
    `"registers": ${JSON.stringify(registers)}`,
    itemsField('actions', actions, indent),
    itemsField('propositions', propositions, indent),
  ];
  return `"vocabulary": {\n${indent}${fields.join(`,\n${indent}`)}\n  }`;
}

function stageFields(automaton: Automaton): string[] {
  if (automaton.stage === 'dfa') return oneWayFields(automaton);
  const runStart = automaton.runStart === undefined ? [] : [`"runStart": ${automaton.runStart}`];
  const states = [`"start": ${automaton.start}`, ...runStart, itemsField('states', automaton.states)];
  if (automaton.stage === '2afa') return states;
  const extraRounds = automaton.extraRounds ? ['"extraRounds": true'] : [];
  return [
    itemsField('atoms', automaton.atoms),
    itemsField('guards', automaton.guards),
    ...extraRounds,
    ...states,
  ];
}

function oneWayFields({ atoms, decisions, roots, accepting }: OneWayAutomaton): string[] {
  const count = decisions.length / 3;
  if (count + roots.length > MAX_ONE_WAY_LINES) {
    const lines = counted(count + roots.length, 'line');
    throw new LimitError('memory', `the dfa would take ${lines}, too many to write; --stats gives its sizes`);
  }
  const branch = (to: Branch): string => (to < 0 ? `"s${~to}"` : String(to));
  const decision = (at: number): string =>
    `[${decisions[3 * at]},${branch(decisions[3 * at + 1])},${branch(decisions[3 * at + 2])}]`;
  const state = (at: number): string => `{"accepting":${accepting[at] === 1},"next":${branch(roots[at])}}`;
  return [
    itemsField('atoms', atoms),
    linesField('decisions', count, decision),
    linesField('states', roots.length, state),
  ];
}

function itemsField(key: string, items: readonly object[], indent?: string): string {
  return linesField(key, items.length, (at) => JSON.stringify(items[at], KEYS), indent);
}

function linesField(key: string, count: number, line: (at: number) => string, indent = '  '): string {
  if (count === 0) return `"${key}": []`;
  const separator = `,\n${indent}  `;
  // Joined a chunk at a time, so that millions of small strings are never alive at once.
  const chunks: string[] = [];
  for (let from = 0; from < count; from += LINES_PER_CHUNK) {
    const length = Math.min(LINES_PER_CHUNK, count - from);
    chunks.push(Array.from({ length }, (_, offset) => line(from + offset)).join(separator));
  }
  return `"${key}": [\n${indent}  ${chunks.join(separator)}\n${indent}]`;
}
