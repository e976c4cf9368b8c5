import type { Move } from '../automata/move.js';
import { type Condition, readsNow } from '../core/vocabulary.js';
import { Bdd, FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { bitsFor, codeBit, codeDiagram } from '../decision-diagrams/binary-code.js';
import type { Budget } from '../support/budget.js';
import type { Model } from './evaluator.js';
import type { PathWorld } from './path-world.js';
import type { Truth } from './solver.js';

/** How a diagram encodes what one register holds `now`: its element's code in binary, one variable a bit. */
interface Encoding {
  readonly codes: ReadonlyMap<number, number>;
  readonly bits: number;
  readonly firstBit: number;
}

/**
 * A path, for an automaton to walk on. Under a past operator a truth is a diagram, whose variables are facts about
 * the position of `now`. So a position is evaluated once, not once for each later one, and shares nearly all of its
 * diagram with the position before: `BG(now P != Q)` costs a few nodes a step.
 */
export class PathModel implements Model {
  readonly bdd: Bdd;
  private readonly facts: ((now: number) => boolean)[] = [];
  /** The variable of each condition that reads no register but through `now`. */
  private readonly wholeFacts = new Map<Condition, number>();
  private readonly encodings = new Map<number, Encoding>();

  constructor(
    readonly path: PathWorld,
    /** The position at which the run is to halt. */
    readonly end: number,
    budget: Budget,
  ) {
    this.bdd = new Bdd(budget);
  }

  halts(position: number): Truth {
    return position === this.end ? TRUE : FALSE;
  }

  moves(move: Move, position: number): { guard: Truth; to: number }[] {
    const to = this.after(move, position);
    return to === undefined ? [] : [{ guard: TRUE, to }];
  }

  /** The position after the move, if the path allows it. */
  after({ direction, action }: Move, position: number): number | undefined {
    if (direction === 'forward') return this.path.isStep(action, position + 1) ? position + 1 : undefined;
    return this.path.isStep(action, position) ? position - 1 : undefined;
  }

  holds(condition: Condition, position: number): Truth {
    const { path } = this;
    if (condition.kind !== 'equal' || !readsNow(condition))
      return path.holds(condition, position) ? TRUE : FALSE;
    const [frozen, other] = condition.left.now
      ? [condition.left, condition.right]
      : [condition.right, condition.left];
    const register = other.now ? undefined : path.world.registerIndex(other.relation);
    if (register === undefined) return this.wholeFact(condition);
    return this.same(path.world.registerIndex(frozen.relation)!, register, position);
  }

  /** The truth once `now` is fixed to be this position. */
  frozenAt(truth: Truth, now: number): Truth {
    return this.bdd.evaluate(truth, (fact) => this.facts[fact](now)) ? TRUE : FALSE;
  }

  private wholeFact(condition: Condition): Truth {
    if (!this.wholeFacts.has(condition)) {
      this.wholeFacts.set(condition, this.facts.push((now) => this.path.holds(condition, now)) - 1);
    }
    return this.bdd.variable(this.wholeFacts.get(condition)!);
  }

  /** Where `now` has in the register `frozen` what `position` has in `register`. */
  private same(frozen: number, register: number, position: number): Truth {
    if (!this.encodings.has(frozen)) this.encodings.set(frozen, this.encode(frozen, register));
    const { codes, bits, firstBit } = this.encodings.get(frozen)!;
    const code = codes.get(this.path.registersAt(position)[register]);
    return code === undefined ? FALSE : codeDiagram(this.bdd, code, bits, firstBit);
  }

  /**
   * Numbers the elements that `frozen` ever holds in the order in which `register` first does. Then "those seen so
   * far" is an interval, whose diagram is small.
   */
  private encode(frozen: number, register: number): Encoding {
    const { path } = this;
    const history = (of: number): number[] =>
      Array.from({ length: path.length }, (_, at) => path.registersAt(at)[of]);
    const held = new Set(history(frozen));
    const ordered = new Set([...history(register).filter((element) => held.has(element)), ...held]);
    const codes = new Map([...ordered].map((element, code) => [element, code]));
    const bits = bitsFor(codes.size - 1);
    const firstBit = this.facts.length;
    for (let bit = 0; bit < bits; bit++) {
      this.facts.push((now) => codeBit(codes.get(path.registersAt(now)[frozen])!, bits, bit));
    }
    return { codes, bits, firstBit };
  }
}
