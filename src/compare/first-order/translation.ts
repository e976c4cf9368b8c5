/**
 * The standard translation of modal logic into first-order logic (van Benthem), on the states of a `2afa`.
 * Invariant: in each real model, the formula of a state at a node is true just if the state accepts there. A loop
 * is a predicate of which nothing is known, and the model gives it its real value.
 * Cost: a formula for each state, node and `now`. Where every step makes a new node, that is exponential at worst.
 */
import type { AlternatingState } from '../../automata/alternating.js';
import { conditionKey } from '../../core/vocabulary.js';
import { FALSUM, type Formula, VERUM, not } from '../../logic/formula.js';
import type { Budget } from '../../support/budget.js';
import type { CombinedAutomaton } from '../abstraction/combined.js';
import { isDefined } from '../theory/facts.js';
import type { FactFormulas } from './fact-formulas.js';
import { type Layer, layersOf } from './layers.js';
import type { Claim, Node } from './model.js';

/** Both this and the prover recurse on a formula, and must not run out of stack. */
const MAX_DEPTH = 300;

export class TooDeep extends Error {}

type MoveState = Extract<AlternatingState, { kind: 'move' }>;

export class Translation {
  private readonly layers: readonly Layer[];
  /** By node, `now` and state. */
  private readonly known = new Map<Node, Map<Node, Map<number, Formula>>>();
  private depth = 0;

  constructor(
    private readonly combined: CombinedAutomaton,
    private readonly facts: FactFormulas,
    private readonly budget: Budget,
  ) {
    budget.tick(combined.states.length);
    this.layers = layersOf(combined);
  }

  /** Throws `TooDeep`. */
  accepts(state: number, node: Node, now = node): Formula {
    this.budget.tick();
    const known = this.knownAt(this.layers[state], node, now);
    if (!known.has(state)) {
      if (++this.depth > MAX_DEPTH) throw new TooDeep();
      known.set(state, this.translate(state, node, now));
      this.depth--;
    }
    return known.get(state)!;
  }

  private knownAt({ readsNow }: Layer, node: Node, now: Node): Map<number, Formula> {
    if (!this.known.has(node)) this.known.set(node, new Map());
    const [byNow, key] = [this.known.get(node)!, readsNow ? now : node];
    if (!byNow.has(key)) byNow.set(key, new Map());
    return byNow.get(key)!;
  }

  private translate(index: number, node: Node, now: Node): Formula {
    const { formulas } = this.facts;
    const [state, layer] = [this.combined.states[index], this.layers[index]];
    if (layer.kind === 'dead') return FALSUM;
    if (layer.kind === 'loop') return this.unknown(index, node, now);
    switch (state.kind) {
      case 'accept':
        return VERUM;
      case 'halt':
        return node.halts();
      case 'condition':
        return this.holds(conditionKey(state.condition), node, now);
      case 'either':
        return formulas.or(this.accepts(state.first, node, now), this.accepts(state.second, node, now));
      case 'both': {
        const test = this.accepts(state.test, node, now);
        return this.provided(state.dual ? not(test) : test, state.next, node, now);
      }
      case 'freeze':
        return this.accepts(state.next, node);
      case 'round':
        return this.accepts(state.next, node, now);
      case 'move':
        return layer.kind === 'walk back' && node.someAncestor
          ? this.walkBack(index, node, now)
          : this.move(state, node, now);
    }
  }

  private provided(condition: Formula, next: number, node: Node, now: Node): Formula {
    return condition === FALSUM ? FALSUM : this.facts.formulas.and(condition, this.accepts(next, node, now));
  }

  private move({ direction, action, next }: MoveState, node: Node, now: Node): Formula {
    if (direction === 'back')
      return node.someParent((parent) => this.provided(this.isStep(action, parent, node), next, parent, now));
    const fact = action === null ? null : this.combined.facts.fact(action);
    return node.someChild(fact?.kind === 'step' ? fact : null, (child) =>
      this.provided(this.isStep(action, node, child), next, child, now),
    );
  }

  /**
   * A walk whose moves all lead to one state is a `since`. That state accepts at the parent just if, at some
   * ancestor, it accepts without those moves, and at each node between, it would accept if they led to success.
   */
  private walkBack(index: number, node: Node, now: Node): Formula {
    const layer = this.layers[index];
    const moveAt = (state: number): MoveState => this.combined.states[state] as MoveState;
    const { next } = moveAt(index);
    if (layer.moves.some((state) => moveAt(state).next !== next)) return this.unknown(index, node, now);
    const canMove = ({ action }: MoveState, from: Node): Formula =>
      action === null ? VERUM : from.someParent((parent) => this.isStep(action, parent, from));
    // Each claim is asked of a new node, at which nothing else can lead into this layer.
    const supposing =
      (succeeds: boolean): Claim =>
      (at) => {
        const known = this.knownAt(layer, at, now);
        for (const state of layer.moves) known.set(state, succeeds ? canMove(moveAt(state), at) : FALSUM);
        return this.accepts(next, at, now);
      };
    const atParent = node.someAncestor!(supposing(false), supposing(true));
    return this.facts.formulas.and(canMove(moveAt(index), node), atParent);
  }

  private unknown(state: number, node: Node, now: Node): Formula {
    const { looksBack, readsNow } = this.layers[state];
    const terms = [...node.identity(looksBack), ...(readsNow ? now.identity(false) : [])];
    this.budget.tick(terms.length);
    return this.facts.formulas.atom(`state ${state}`, terms);
  }

  private isStep(action: string | null, parent: Node, child: Node): Formula {
    return action === null ? VERUM : this.holds(action, child, parent);
  }

  /** `other` is the node before a step, or the one that `now` means. */
  private holds(name: string, node: Node, other: Node): Formula {
    const { facts } = this;
    const fact = this.combined.facts.fact(name);
    if (!isDefined(fact)) return facts.formulas.atom(`fact ${name}`, node.identity(true));
    if (fact.kind === 'query') return facts.query(fact.body, node.registers);
    if (fact.kind === 'equal') return facts.equality(fact, node.registers, other.registers);
    this.budget.tick(facts.signature.registers.length);
    return facts.step(fact, other.registers, node.registers);
  }
}
