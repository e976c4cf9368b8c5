import { type AlternatingState, references } from '../automata/alternating.js';
import {
  ALWAYS,
  NEVER,
  type Phrase,
  type Phrases,
  SYMBOLS,
  conditionPhrase,
  joinPhrases,
} from '../automata/formula-text.js';
import type { Move } from '../automata/move.js';
import { components } from '../support/graph.js';

/** A state or its dual: twice the state, plus one for the dual. */
export type SignedState = number;

/** One way for a state to accept: the guard holds, the tests accept, and `next` accepts after the move. */
export interface Disjunct {
  readonly guard: Phrase;
  readonly tests: readonly SignedState[];
  readonly move?: Move;
  /** Left out if nothing more is asked. */
  readonly next?: SignedState;
}

export interface Outline {
  /** It fixes `now`. */
  readonly freezes: boolean;
  /** Where it accepts at once. */
  readonly accepts: Phrase;
  readonly disjuncts: readonly Disjunct[];
}

const MAX_FORMULA_LENGTH = 70;
const MAX_CONJUNCTS = 4;

/**
 * A `2afa` as a person would draw it. Most states only join two others, so those that are pure formulas become
 * guards, and those with a single use are folded into the edges of their user.
 */
export class Outliner {
  private readonly formulas = new Map<number, Phrases>();
  /** For each state, the first one on from it that does something. */
  private readonly essence: number[];
  private readonly uses: Int32Array;

  constructor(
    private readonly states: readonly AlternatingState[],
    /** The user's name for a test that fixes `now`, which then counts as a formula. */
    private readonly nameOf: (state: number) => Phrases | undefined,
  ) {
    this.essence = [...states.keys()];
    this.uses = new Int32Array(states.length);
    const order = components(states.keys(), (state) => references(states[state])).flat();
    for (const index of order) this.findFormula(index);
    // Mere aliases form chains without cycles, except in an edited file, where any member stands for the rest.
    for (const index of components(states.keys(), (state) => this.aliasOf(state)).flat()) {
      for (const alias of this.aliasOf(index)) this.essence[index] = this.essence[alias];
    }
    states.forEach((state, index) => {
      if (this.essence[index] === index)
        for (const used of references(state)) this.uses[this.essence[used]]++;
    });
  }

  /** The state that is drawn for `state`. It is not folded into any other. */
  entry(state: number): number {
    this.uses[this.essence[state]]++;
    return this.essence[state];
  }

  outline(index: number): Outline {
    const state = this.states[index];
    const freezes = state.kind === 'freeze';
    const first = freezes ? this.essence[state.next] : index;
    const accepts: Phrase[] = [];
    const disjuncts: Disjunct[] = [];
    const branches = [first];
    // The state that is being outlined is opened whatever its uses, but only once.
    for (let branch, isOwn = !freezes; (branch = branches.pop()) !== undefined; isOwn = false) {
      const fork = this.states[branch];
      if (fork.kind === 'either' && !this.formulas.has(branch) && (isOwn || this.uses[branch] === 1)) {
        branches.push(this.essence[fork.second], this.essence[fork.first]);
        continue;
      }
      const disjunct = this.follow(branch, isOwn);
      if (disjunct.guard === NEVER) continue;
      if (disjunct.next !== undefined || disjunct.tests.length > 0) disjuncts.push(disjunct);
      else accepts.push(disjunct.guard);
    }
    return { freezes, accepts: joinPhrases('or', accepts, SYMBOLS), disjuncts };
  }

  /** Follows a branch as far as its first move, fork or shared state. */
  private follow(at: number, isOwn: boolean): Disjunct {
    const guards: Phrase[] = [];
    const tests: SignedState[] = [];
    const ending = (rest: Pick<Disjunct, 'move' | 'next'> = {}): Disjunct => ({
      guard: joinPhrases('and', guards, SYMBOLS),
      tests,
      ...rest,
    });
    for (; ; isOwn = false) {
      const state = this.states[at];
      const formula = this.formulas.get(at);
      if (formula) guards.push(formula[0]);
      if (formula || (state.kind === 'halt' && tests.length === 0)) return ending();
      if (state.kind === 'move') return ending({ move: state, next: this.target(state.next) });
      const isFolded = isOwn || (this.uses[at] === 1 && guards.length + tests.length < MAX_CONJUNCTS);
      if (state.kind !== 'both' || !isFolded) return ending({ next: 2 * at });
      const test = this.formulas.get(state.test);
      if (test) guards.push(test[Number(state.dual)]);
      else tests.push(2 * this.essence[state.test] + Number(state.dual));
      at = this.essence[state.next];
    }
  }

  /** Where an edge to `index` ends: at the dual of its test, if negating that is all it does. */
  private target(index: number): SignedState {
    const state = this.states[(index = this.essence[index])];
    const onlyNegates = state.kind === 'both' && state.dual && this.states[state.next].kind === 'accept';
    return onlyNegates && !this.formulas.has(index) ? 2 * this.essence[state.test] + 1 : 2 * index;
  }

  /** The state that this one only passes on to, if any. */
  private aliasOf(index: number): number[] {
    const state = this.states[index];
    if (state.kind === 'round') return [state.next];
    if (state.kind !== 'both' || state.dual) return [];
    if (this.states[state.next].kind === 'accept') return [state.test];
    return this.states[state.test].kind === 'accept' ? [state.next] : [];
  }

  /** Records the state as a formula if it is a short one over conditions. Its parts have been seen. */
  private findFormula(index: number): void {
    const state = this.states[index];
    const record = (phrase: (negated: boolean) => Phrase): void => {
      const phrases = [phrase(false), phrase(true)] as const;
      if (state.kind === 'condition' || phrases[0].text.length <= MAX_FORMULA_LENGTH)
        this.formulas.set(index, phrases);
    };
    const name = state.kind === 'freeze' && this.nameOf(index);
    if (name) this.formulas.set(index, name);
    if (state.kind === 'accept') record((negated) => (negated ? NEVER : ALWAYS));
    if (state.kind === 'condition') record((negated) => conditionPhrase(state.condition, negated, SYMBOLS));
    if (state.kind !== 'either' && state.kind !== 'both') return;
    const [one, other] = references(state).map((part) => this.formulas.get(part));
    if (!one || !other) return;
    const isBoth = state.kind === 'both';
    record((negated) => {
      const parts = [one[Number(negated !== (isBoth && state.dual))], other[Number(negated)]];
      return joinPhrases(isBoth !== negated ? 'and' : 'or', parts, SYMBOLS);
    });
  }
}
