import { IDLE } from '../core/rules/private-names.js';
import type { Condition } from '../core/vocabulary.js';
import { Bdd, FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { Budget } from '../support/budget.js';
import { reachable } from '../support/graph.js';
import { type DefinedGuard, definedGuards } from './defined-guards.js';
import { Dependencies } from './dependencies.js';
import type { DeterministicAutomaton, Guard, LookAround } from './deterministic.js';
import {
  type Notation,
  type Phrase,
  type Phrases,
  SYMBOLS,
  WORDS,
  conditionPhrase,
  formulaText,
  joinPhrases,
  operandText,
  shortFormula,
} from './formula-text.js';
import { guardDiagrams } from './guards.js';
import { inDefinitions } from './in-definitions.js';
import { relationTests } from './relation-tests.js';
import { type Move, moveText } from './move.js';

/** A formula that a look-around is not worth recovering beyond. */
const MAX_QUESTION_LENGTH = 160;
const MAX_QUESTION_MOVES = 12;

export interface GuardStyle {
  readonly notation?: Notation;
  /** In a guard, a look-around whose text is longer than this goes by a number, as `L₁`. */
  readonly maxNameLength?: number;
  /** Says `~Gone(V)` for what that definition means, if the automaton was compiled from a source that has it. */
  readonly usesDefinitions?: boolean;
}

const PICTURE_STYLE: GuardStyle = { notation: SYMBOLS, maxNameLength: 32 };

/** One text or page may print from an automaton many times. */
function onceEach(style: GuardStyle): (automaton: DeterministicAutomaton) => GuardPrinter {
  const printers = new WeakMap<DeterministicAutomaton, GuardPrinter>();
  return (automaton) => {
    if (!printers.has(automaton)) printers.set(automaton, new GuardPrinter(automaton, style));
    return printers.get(automaton)!;
  };
}

export const messagePrinter = onceEach({ usesDefinitions: true });
export const picturePrinter = onceEach({ ...PICTURE_STYLE, usesDefinitions: true });
/** As for a compiled file. Its numbers hold for every printer with definitions, so that `L₁` can be looked up. */
const plainPrinter = onceEach(PICTURE_STYLE);

/** The guards of one `2dfa` as formulas of the language, in the user's names. */
export class GuardPrinter {
  private readonly bdd = new Bdd(new Budget());
  private readonly diagrams: number[];
  private readonly notation: Notation;
  /** For the atoms that a definition means, or denies. */
  private readonly names = new Map<number, Phrases>();
  private readonly questions = new Map<number, Phrases>();
  private readonly numbers = new Map<number, number>();
  /** Those that mean more than one atom. */
  private readonly definitions: DefinedGuard[] = [];
  private readonly rewritten: ReturnType<typeof inDefinitions>;
  private readonly relationTests: ReadonlyMap<number, string>;
  /** The atoms that are look-arounds, in the order of their numbers: `L₁`, `L₂` and so on. */
  readonly lookArounds: readonly number[];

  constructor(
    private readonly automaton: DeterministicAutomaton,
    { notation = WORDS, maxNameLength = MAX_QUESTION_LENGTH, usesDefinitions }: GuardStyle = {},
  ) {
    this.notation = notation;
    this.diagrams = guardDiagrams(automaton.guards, this.bdd);
    this.relationTests = relationTests(automaton);
    for (const [atom, name] of this.relationTests) this.define({ name, diagram: this.bdd.variable(atom) });
    if (usesDefinitions) for (const definition of definedGuards(automaton, this.bdd)) this.define(definition);
    this.rewritten = inDefinitions(this.bdd, this.definitions, automaton.atoms.length);
    const order = usesDefinitions ? plainPrinter(automaton).lookArounds : undefined;
    const places = new Map(order?.map((atom, at) => [atom, at]));
    const shown = new Set(this.lookAroundsFrom([automaton.start, automaton.runStart ?? automaton.start]));
    // Inner look-arounds come first, so that outer ones can be told in terms of them.
    for (const index of new Dependencies(automaton).innerAtomsFirst()) {
      const atom = automaton.atoms[index];
      if (atom.kind !== 'look' || (this.relationTests.size > 0 && !shown.has(index))) continue;
      const question = this.recover(atom);
      if (question) this.questions.set(index, question);
      const told = this.names.get(index) ?? question;
      if (!told || told[0].text.length > maxNameLength)
        this.numbers.set(index, (places.get(index) ?? this.numbers.size) + 1);
    }
    this.lookArounds = order ?? [...new Set([...this.numbers.keys(), ...this.questions.keys()])];
  }

  /** Those that these states depend on. The test of a relation counts as a condition, and has no parts to show. */
  lookAroundsFrom(states: readonly number[]): number[] {
    const { automaton, relationTests } = this;
    const graph = new Dependencies(automaton);
    const closed = new Set([...relationTests.keys()].map((atom) => graph.atomNode(atom)));
    const atoms = graph.atomsAmong(
      reachable(states, (node) => (closed.has(node) ? [] : graph.successors(node))),
    );
    return atoms.filter((atom) => automaton.atoms[atom].kind === 'look' && !relationTests.has(atom));
  }

  guardText(guard: Guard, negated = false): string {
    const { bdd, literal, notation } = this;
    const diagram = negated ? bdd.not(this.diagrams[guard]) : this.diagrams[guard];
    const [lower, upper] = this.rewritten([diagram, diagram]);
    return formulaText(bdd, lower, literal, notation, upper);
  }

  /** The guard and its negation, unless they are too long to read. */
  guardPhrases(guard: Guard): Phrases | undefined {
    return this.formula(this.diagrams[guard]);
  }

  /** The same, if the guard is one atom that goes by a name. */
  guardName(guard: Guard): Phrases | undefined {
    const atoms = this.bdd.support(this.diagrams[guard]);
    const isNamed = atoms.length === 1 && this.names.has(atoms[0]) && !this.numbers.has(atoms[0]);
    return isNamed ? this.guardPhrases(guard) : undefined;
  }

  /** The atom as guards show it. */
  atomText(atom: number, negated = false): string {
    return this.literal(atom, negated).text;
  }

  /** The same, but in place of a number by the name of a definition, however long. Undefined past the atoms. */
  testText(atom: number, negated = false): string | undefined {
    return this.automaton.atoms[atom] && (this.name(atom, negated) ?? this.atomText(atom, negated));
  }

  /** The definition that means just this atom, if there is one. */
  name(atom: number, negated = false): string | undefined {
    return this.names.get(atom)?.[Number(negated)].text;
  }

  /** The rule of `rules` or `stages` that a transition begins, as its source has it. */
  ruleOf(state: number, transition: number): string | undefined {
    const { bdd } = this;
    const { guard } = this.automaton.states[state].transitions[transition];
    for (let node = this.diagrams[guard]; !bdd.isConstant(node);) {
      const [low, high] = [bdd.low(node), bdd.high(node)];
      const rule = low === FALSE && /^dom\((.* <-.*)\)$/.exec(this.name(bdd.variableOf(node)) ?? '');
      if (rule) return rule[1];
      if (low !== FALSE && high !== FALSE) break;
      node = low === FALSE ? high : low;
    }
    return undefined;
  }

  /** What a look-around asks, as a formula, if it is simple enough to be told as one. */
  question(atom: number, negated = false): string | undefined {
    return this.questions.get(atom)?.[Number(negated)].text;
  }

  /** Outer definitions come later, and take the place of inner ones. */
  private define(definition: DefinedGuard): void {
    const { bdd } = this;
    const { name, diagram } = definition;
    const [low, high] = [bdd.low(diagram), bdd.high(diagram)];
    if (!bdd.isConstant(low) || !bdd.isConstant(high)) return void this.definitions.push(definition);
    const [plain, negated] = this.withNegation(namePhrase(name));
    this.names.set(bdd.variableOf(diagram), high === TRUE ? [plain, negated] : [negated, plain]);
  }

  private readonly literal = (index: number, negated: boolean): Phrase => {
    const definition = this.definitions[index - this.automaton.atoms.length] as DefinedGuard | undefined;
    if (definition) return this.withNegation(namePhrase(definition.name))[Number(negated)];
    const number = this.numbers.get(index);
    if (number !== undefined) return this.withNegation({ text: `L${subscript(number)}` })[Number(negated)];
    const told = this.names.get(index) ?? this.questions.get(index);
    return (
      told?.[Number(negated)] ??
      conditionPhrase(this.automaton.atoms[index] as Condition, negated, this.notation)
    );
  };

  private recover({ start }: LookAround): Phrases | undefined {
    return this.accepts(start, { movesLeft: MAX_QUESTION_MOVES });
  }

  /** Where the state accepts. A cycle that is not a plain loop uses up the moves, and gives undefined. */
  private accepts(state: number, room: { movesLeft: number }): Phrases | undefined {
    const { halt, transitions } = this.automaton.states[state];
    const halts = this.diagrams[halt];
    const ways: (Phrases | undefined)[] = halts === FALSE ? [] : [this.formula(halts)];
    for (const transition of transitions) {
      if (room.movesLeft-- <= 0) return undefined;
      const { guard, target } = transition;
      const goesOn = this.bdd.ite(halts, FALSE, this.diagrams[guard]);
      if (target === state)
        return transitions.length === 1 ? this.loop(goesOn, transition, halts) : undefined;
      const moved = this.afterMove(transition, target, room);
      const mayGoOn = this.bdd.or(halts, goesOn);
      ways.push(mayGoOn === TRUE ? moved : this.join('and', [this.formula(goesOn, mayGoOn), moved]));
    }
    const phrases = this.join('or', ways);
    return phrases && phrases[0].text.length <= MAX_QUESTION_LENGTH ? phrases : undefined;
  }

  /** The move is possible, and `target` accepts after it. Moves that follow without a choice join the first. */
  private afterMove(move: Move, target: number, room: { movesLeft: number }): Phrases | undefined {
    const { states } = this.automaton;
    const steps = [moveText(move)];
    while (move.action !== null && states[target].halt === FALSE && states[target].transitions.length === 1) {
      const [next] = states[target].transitions;
      const test = this.formula(this.diagrams[next.guard]);
      if (!test || room.movesLeft-- <= 0) return undefined;
      if (next.guard !== TRUE) steps.push(test[0].operator === 'or' ? operandText(test[0]) : test[0].text);
      steps.push(moveText(next));
      target = next.target;
    }
    const { halt, transitions } = states[target];
    if (halt === TRUE && steps.length > 1 && steps.at(-1) === IDLE) steps.pop();
    const isBack = move.direction === 'back';
    if (halt === TRUE && move.action === null) return pair(isBack ? 'First' : 'Last', this.notation.not);
    if (halt === TRUE) return this.withNegation({ text: `dom(${steps.join(' ; ')})` });
    if (move.action === null && transitions.length === 1) {
      const [next] = transitions;
      const walksOn = next.target === target && next.action === null && next.direction === move.direction;
      if (walksOn && this.bdd.or(this.diagrams[halt], this.diagrams[next.guard]) === TRUE) {
        const goal = this.formula(this.diagrams[halt]);
        const past = isBack ? 'B' : '';
        return goal && [{ text: `${past}E(${goal[0].text})` }, { text: `${past}G(${goal[1].text})` }];
      }
    }
    const then = this.accepts(target, room);
    if (!then) return undefined;
    if (move.action === null)
      return this.withNegation({ text: `${isBack ? 'prev' : 'next'}(${then[0].text})` });
    if (isBack && steps.length === 1) return modalities(`<${move.action}|`, `[${move.action}|`, then);
    return modalities(`|${steps.join(' ; ')}>`, `|${steps.join(' ; ')}]`, then);
  }

  /** Repeats one move while `goesOn` holds, and accepts where it `halts`. */
  private loop(goesOn: number, move: Move, halts: number): Phrases | undefined {
    const isSince = move.action === null && move.direction === 'back';
    const test = this.formula(goesOn, isSince ? this.bdd.or(goesOn, halts) : goesOn);
    const goal = this.formula(halts);
    if (!test || !goal) return undefined;
    if (isSince) {
      return this.withNegation({
        text: `${operandText(test[0])} since ${operandText(goal[0])}`,
        operator: 'since',
      });
    }
    const step = moveText(move);
    const isIdle = test[0].text === `dom(${step})` || test[0].text === 'true';
    const walk = isIdle ? `${step}^` : `(${operandText(test[0])} ; ${step})^`;
    return modalities(`|${walk}>`, `|${walk}]`, goal);
  }

  private formula(lower: number, upper = lower): Phrases | undefined {
    const { bdd, literal, notation } = this;
    [lower, upper] = this.rewritten([lower, upper]);
    const plain = shortFormula(bdd, [lower, upper], literal, notation);
    const negated = plain && shortFormula(bdd, [bdd.not(upper), bdd.not(lower)], literal, notation);
    return negated && [plain, negated];
  }

  private join(operator: 'and' | 'or', parts: readonly (Phrases | undefined)[]): Phrases | undefined {
    if (!parts.every((part) => part !== undefined)) return undefined;
    const side = (at: 0 | 1): Phrase[] => parts.map((part) => part[at]);
    return [
      joinPhrases(operator, side(0), this.notation),
      joinPhrases(operator === 'and' ? 'or' : 'and', side(1), this.notation),
    ];
  }

  private withNegation(phrase: Phrase): Phrases {
    return [phrase, { text: this.notation.not + operandText(phrase) }];
  }
}

/** A count goes by its text, which needs brackets as an operand. */
function namePhrase(text: string): Phrase {
  return { text, ...(/^[^({]* (?:\{|= )|^\d/.test(text) && { operator: 'comparison' }) };
}

/** For a formula whose negation has a name. */
function pair(negation: string, not: string): Phrases {
  return [{ text: not + negation }, { text: negation }];
}

function modalities(diamond: string, box: string, [plain, negated]: Phrases): Phrases {
  return [{ text: `${diamond} ${operandText(plain)}` }, { text: `${box} ${operandText(negated)}` }];
}

/** No name of the language has such digits, so `L₁` is nobody else's. */
export function subscript(number: number): string {
  return String(number).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
}
