import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import type { Truth } from './truths.js';

/** Works out one truth. To learn another, it yields a node and a position. */
export type Reasoning = Generator<readonly [node: number, position: number], Truth, Truth>;

/** When a node of an automaton accepts at a position, in terms of other nodes. */
export type Clause = (node: number, position: number) => Reasoning;

interface Frame {
  readonly reasoning: Reasoning;
  /** Its place among the open questions, and the least place of one that its answer waits for. */
  readonly place: number;
  lowest: number;
}

/** The work is at most the automaton's size times the path's length, so only memory need bound it. */
const DEFAULT_MAX_QUESTIONS = Infinity;

/**
 * The least solution of the clauses, on demand, each pair of node and position once, and with no recursion.
 *
 * A cycle of questions only ever passes through plain disjunctions, since tests lie in lower layers and a `now`
 * only looks back. So all questions on a cycle have one answer, and Tarjan's stack of open components settles them
 * together: true as soon as one is, false when the component closes.
 */
export class Solver {
  /** By node and position: the truth, or ~p while the question is open at place p. Rows may be sparse. */
  private readonly answers = new Map<number, number[]>();
  private questions = 0;

  constructor(
    private readonly clause: Clause,
    private readonly budget: Budget,
  ) {}

  solve(node: number, position: number): Truth {
    const frames: Frame[] = [];
    const openRows: number[][] = [];
    const openPositions: number[] = [];
    const ask = (asked: number, at: number): Truth => {
      let row = this.answers.get(asked);
      if (!row) this.answers.set(asked, (row = []));
      const answer = row[at] as number | undefined;
      if (answer === undefined) {
        this.budget.countStates('reading the path', ++this.questions, DEFAULT_MAX_QUESTIONS);
        const place = openRows.push(row) - 1;
        openPositions.push(at);
        row[at] = ~place;
        frames.push({ reasoning: this.clause(asked, at), place, lowest: place });
      } else if (answer >= 0) return answer;
      else waitFor(~answer);
      return FALSE;
    };
    const waitFor = (place: number): void => {
      const frame = frames[frames.length - 1];
      frame.lowest = Math.min(frame.lowest, place);
    };

    let truth = ask(node, position);
    while (frames.length > 0) {
      const { reasoning, place, lowest } = frames[frames.length - 1];
      const next = reasoning.next(truth);
      if (!next.done) {
        truth = ask(next.value[0], next.value[1]);
        continue;
      }
      truth = next.value;
      frames.pop();
      if (truth !== TRUE && lowest < place) waitFor(lowest);
      else while (openRows.length > place) openRows.pop()![openPositions.pop()!] = truth;
    }
    return truth;
  }
}
