/**
 * A `dfa` in the Hanoi Omega-Automata format, version 1 (Babiak and others, 2015). A finite automaton is written
 * as a Büchi automaton whose marked states are its accepting ones.
 * Invariant: the labels of a state's edges exclude each other and cover all letters.
 * Cost: for each state, its decisions times the targets below each. Aliases keep a label linear in its diagram.
 */
import { conditionText } from '../../core/vocabulary.js';
import { Bdd, FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { LimitError } from '../../support/errors.js';
import type { Branch, OneWayAtom, OneWayAutomaton } from '../one-way.js';

/** A longer part of a label is named by an alias, since written out it could grow exponentially. */
const MAX_LABEL_LENGTH = 2000;
/** Half of what a string holds. */
const MAX_LENGTH = 2 ** 28;

export function hoaText(automaton: OneWayAutomaton, budget: Budget): string {
  const { atoms, roots, accepting } = automaton;
  const bdd = new Bdd(budget);
  const labels = new Labels(bdd);
  let length = 0;
  const states = Array.from(roots, (root, state) => {
    const edges = [...guardsByTarget(automaton, root, bdd, budget)]
      .sort(([one], [other]) => one - other)
      .map(([target, guard]) => `[${labels.of(guard).text}] ${target}\n`);
    const text = [`State: ${state}${accepting[state] ? ' {0}' : ''}\n`, ...edges].join('');
    if ((length += text.length) + labels.aliasLength > MAX_LENGTH) {
      const advice = 'write it as JSON, in which states share their transitions';
      throw new LimitError('memory', 'the dfa has too many edges to write in HOA', advice);
    }
    return text;
  });
  const header = [
    'HOA: v1',
    'tool: "detldl"',
    `States: ${roots.length}`,
    'Start: 0',
    ['AP:', atoms.length, ...atoms.map((atom, at) => quoted(atomName(atom, at)))].join(' '),
    ...labels.aliases,
    'acc-name: Buchi',
    'Acceptance: 1 Inf(0)',
    'properties: trans-labels explicit-labels state-acc deterministic complete',
  ];
  return `${header.join('\n')}\n--BODY--\n${states.join('')}--END--\n`;
}

function guardsByTarget(
  { decisions }: OneWayAutomaton,
  root: Branch,
  bdd: Bdd,
  budget: Budget,
): Map<number, number> {
  const known = new Map<Branch, Map<number, number>>();
  const below = (at: Branch): Map<number, number> => {
    if (at < 0) return new Map([[~at, TRUE]]);
    let guards = known.get(at);
    if (guards) return guards;
    const [low, high] = [below(decisions[3 * at + 1]), below(decisions[3 * at + 2])];
    budget.tick(low.size + high.size);
    guards = new Map();
    for (const target of [...low.keys(), ...high.keys()])
      guards.set(target, bdd.node(decisions[3 * at], low.get(target) ?? FALSE, high.get(target) ?? FALSE));
    known.set(at, guards);
    return guards;
  };
  return below(root);
}

interface Label {
  readonly text: string;
  readonly isDisjunction: boolean;
}

/** Guards as label expressions, by Shannon's expansion. */
class Labels {
  /** Each after those that it uses. */
  readonly aliases: string[] = [];
  aliasLength = 0;
  private readonly known = new Map<number, Label>([[TRUE, { text: 't', isDisjunction: false }]]);

  constructor(private readonly bdd: Bdd) {}

  of(guard: number): Label {
    let label = this.known.get(guard);
    if (label) return label;
    label = this.expanded(guard);
    if (label.text.length > MAX_LABEL_LENGTH) {
      const text = `@g${this.aliases.length}`;
      this.aliases.push(`Alias: ${text} ${label.text}`);
      this.aliasLength += label.text.length;
      label = { text, isDisjunction: false };
    }
    this.known.set(guard, label);
    return label;
  }

  private expanded(guard: number): Label {
    const [atom, low, high] = [this.bdd.variableOf(guard), this.bdd.low(guard), this.bdd.high(guard)];
    const way = (literal: string, rest: number, other: number): string[] => {
      if (rest === FALSE) return [];
      if (rest === TRUE) return [literal];
      const { text, isDisjunction } = this.of(rest);
      return [other === TRUE ? text : `${literal}&${isDisjunction ? `(${text})` : text}`];
    };
    const ways = [...way(`!${atom}`, low, high), ...way(`${atom}`, high, low)];
    return { text: ways.join(' | '), isDisjunction: ways.length > 1 };
  }
}

function atomName(atom: OneWayAtom, at: number): string {
  if (atom.kind === 'step') return atom.action;
  return atom.kind === 'now' ? `test ${at} with now` : conditionText(atom);
}

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
