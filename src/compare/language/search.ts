/**
 * Hopcroft and Karp's test of equivalence (1971), with union-find, on derivatives.
 * Invariant: two states are united only if their equivalence follows from that of the pairs in the queue.
 * Cost: fewer pairs than there are states on both sides together, and two derivatives for each.
 */
import type { Circuit, Literal } from '../../automata/one-way/circuit.js';
import { ATOM, type Derivatives, type LetterEncoding, SELECTOR } from '../../automata/one-way/derivatives.js';
import { derivativesOf } from '../../automata/one-way/two-way-derivatives.js';
import { Allowance } from '../../support/allowance.js';
import type { Budget } from '../../support/budget.js';
import { withRoomFor } from '../../support/integers.js';
import { type Letter, GuardWalk, type LeafPairHandler } from './guards.js';

/** A shortest word that just one of two languages has. */
export interface Separation {
  readonly word: readonly Letter[];
  readonly leftAccepts: boolean;
}

/** Two states, and the word that leads to both. */
interface Pair {
  readonly left: number;
  readonly right: number;
  readonly parent: Pair | null;
  readonly letter: Letter;
}

/** The ticks that a step may take over atoms before it is tried over guards. */
const PATIENCE = 1000;

/**
 * Goes through pairs of states breadth first, skipping those whose equivalence follows from pairs met before.
 * What separates a skipped pair separates one of those, which is no deeper, so the first difference is still a
 * shortest one.
 */
export class PairSearch {
  private readonly allowance: Allowance;
  private readonly derivatives: Derivatives;
  private readonly pairs: Pair[] = [];
  /** A forest of the nodes taken to be equivalent: 1 more than a node's parent, or 0 for a root. */
  private links: Int32Array = new Int32Array(0);
  private encoding!: LetterEncoding;
  /** The atom at each level of `encoding`. */
  private atoms!: number[];
  /** Grows while the walk over guards does no better, so that it is not tried in vain on every step. */
  private patience = PATIENCE;
  private separated: Pair | null = null;

  constructor(
    private readonly circuit: Circuit,
    private readonly left: Literal,
    private readonly right: Literal,
    budget: Budget,
  ) {
    this.allowance = new Allowance(budget);
    this.derivatives = derivativesOf(circuit, circuit.cone([left, right]), this.allowance);
    this.forgetOrder();
  }

  run(): Separation | null {
    const { derivatives } = this;
    this.meet(derivatives.start(this.left), derivatives.start(this.right), null, () => null);
    for (let next = 0; next < this.pairs.length && !this.separated; next++) this.expand(this.pairs[next]);
    if (!this.separated) return null;
    const word: Letter[] = [];
    for (let pair = this.separated; pair.parent; pair = pair.parent) word.push(pair.letter);
    return { word: word.reverse(), leftAccepts: derivatives.accepts(this.separated.left) };
  }

  /** Over atoms or over guards, whichever is done first. */
  protected expand(pair: Pair): void {
    const { derivatives, allowance, encoding } = this;
    const overAtoms = (): number[] => [
      derivatives.step(pair.left, encoding),
      derivatives.step(pair.right, encoding),
    ];
    for (; ; this.patience *= 4) {
      const diagrams = allowance.attempt(this.patience, overAtoms);
      if (diagrams) return this.match(diagrams[0], diagrams[1], pair, null);
      if (allowance.attempt(4 * this.patience, () => this.expandOverGuards(pair)) !== null) break;
    }
    this.patience = PATIENCE;
    this.forgetOrder();
  }

  protected expandOverGuards(pair: Pair): void {
    const visit: LeafPairHandler = (left, right, letter) => this.meet(left, right, pair, letter);
    new GuardWalk(this.circuit, this.derivatives, visit, this.allowance).run(pair.left, pair.right);
  }

  /** Atoms are ordered as they are met. No one order suits all of a large program, so a poor one is dropped. */
  private forgetOrder(): void {
    const atoms: number[] = (this.atoms = []);
    this.encoding = this.derivatives.readAtoms((atom) => atoms.push(atom) - 1);
  }

  private match(left: number, right: number, parent: Pair, letter: Letter): void {
    if (this.separated || this.find(left) === this.find(right)) return;
    const { bdd } = this.derivatives;
    this.allowance.tick();
    const top = Math.min(bdd.variableOf(left), bdd.variableOf(right));
    if (top >= SELECTOR) this.meet(left, right, parent, () => letter);
    else {
      const atom = this.atoms[top - ATOM];
      for (const holds of [false, true]) {
        const one = this.derivatives.bdd.branch(left, top, holds);
        const other = this.derivatives.bdd.branch(right, top, holds);
        this.match(one, other, parent, { atom, holds, rest: letter });
      }
    }
    // Only now, or the pairs of leaves below could be skipped on the strength of this very pair.
    this.unite(left, right);
  }

  private meet(leftLeaf: number, rightLeaf: number, parent: Pair | null, letter: () => Letter): void {
    const { derivatives } = this;
    const left = derivatives.stateAt(leftLeaf);
    const right = derivatives.stateAt(rightLeaf);
    if (this.separated || this.find(left) === this.find(right)) return;
    const pair = { left, right, parent, letter: letter() };
    // Nothing ticks from here on, so an attempt that is cut short has queued all that it united.
    this.unite(left, right);
    if (derivatives.accepts(left) !== derivatives.accepts(right)) this.separated = pair;
    this.allowance.countStates('comparing', this.pairs.push(pair));
  }

  private find(node: number): number {
    const { links } = this;
    let root = node;
    while (root < links.length && links[root] !== 0) root = links[root] - 1;
    while (node !== root) {
      const parent = links[node] - 1;
      links[node] = root + 1;
      node = parent;
    }
    return root;
  }

  private unite(one: number, other: number): void {
    const older = Math.min(this.find(one), this.find(other));
    const younger = Math.max(this.find(one), this.find(other));
    if (older === younger) return;
    this.links = withRoomFor(younger, this.links, this.allowance);
    this.links[younger] = older + 1;
  }
}
