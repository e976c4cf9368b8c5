/**
 * Local model checking: the least solution of a system of Boolean equations, worked out on demand.
 *
 * A depth-first search finds the strongly connected components of the questions (Tarjan, 1972), with no recursion.
 * A negation only ever asks about a lower layer, so within a component all is monotone.
 * Invariant: an open question has a lower bound of its answer, and a closed one has the answer.
 * Cost: each question is put once, and one on a cycle again whenever a bound that it read rises. A constant rises
 * at most once, so on a concrete model the work is linear.
 */
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { IntStack } from '../support/int-stack.js';

/** `FALSE`, `TRUE`, or a decision diagram over what is not known. */
export type Truth = number;

export type Question = readonly [node: number, position: number];

/** Works out one truth. To learn another, it yields a question. Told more, it must not ask more. */
export type Reasoning = Iterator<Question, Truth, Truth>;

/** When a node of an automaton accepts at a position, in terms of other nodes. */
export type Clause = (node: number, position: number) => Reasoning;

/** The work is at most the automaton's size times the path's length, so only memory need bound it. */
const DEFAULT_MAX_QUESTIONS = Infinity;

const NO_LINK = -1;

/** A question is *open* until its component closes, and is known by its *place* among the open ones. */
export class Solver {
  /** By node and position: the truth, or ~p while the question is open at place p. Rows may be sparse. */
  private readonly answers = new Map<number, number[]>();
  private questions = 0;
  // By place. A long path has millions of open questions, so they are no objects.
  private readonly nodes: number[] = [];
  private readonly positions: IntStack;
  private readonly bounds: IntStack;
  /** The least place that the answer waits for. */
  private readonly lowest: IntStack;
  /** The questions that have read the bound, as a list in `links`: a place, and then the next link. */
  private readonly readers: IntStack;
  private readonly links: IntStack;
  /** The places of the questions that are being worked on, and their reasonings. */
  private readonly stack: IntStack;
  private readonly reasonings: Reasoning[] = [];

  /** With a `task`, its questions count as states towards the limit. */
  constructor(
    private readonly clause: Clause,
    private readonly budget: Budget,
    private readonly task?: string,
  ) {
    this.positions = new IntStack(budget);
    this.bounds = new IntStack(budget);
    this.lowest = new IntStack(budget);
    this.readers = new IntStack(budget);
    this.links = new IntStack(budget);
    this.stack = new IntStack(budget);
  }

  /** Once this has thrown, the solver is of no more use. */
  solve(node: number, position: number): Truth {
    const { reasonings } = this;
    let truth = this.ask(node, position);
    while (reasonings.length > 0) {
      const next = reasonings[reasonings.length - 1].next(truth);
      if (!next.done) {
        truth = this.ask(next.value[0], next.value[1]);
        continue;
      }
      reasonings.pop();
      const place = this.stack.pop();
      this.bounds.items[place] = next.value;
      truth = this.lowest.items[place] < place ? this.read(place) : this.close(place);
    }
    return truth;
  }

  private ask(node: number, position: number): Truth {
    let row = this.answers.get(node);
    if (!row) this.answers.set(node, (row = []));
    const answer = row[position] as number | undefined;
    if (answer !== undefined) return answer >= 0 ? answer : this.read(~answer);
    if (this.task) this.budget.countStates(this.task, ++this.questions, DEFAULT_MAX_QUESTIONS);
    else this.budget.tick();
    const place = this.nodes.push(node) - 1;
    row[position] = ~place;
    this.positions.push(position);
    this.bounds.push(FALSE);
    this.lowest.push(place);
    this.readers.push(NO_LINK);
    this.stack.push(place);
    this.reasonings.push(this.clause(node, position));
    return FALSE;
  }

  /** The bound of an open question, for the one that is being worked on. */
  private read(place: number): Truth {
    const { lowest, readers, links } = this;
    const reader = this.stack.top();
    lowest.items[reader] = Math.min(lowest.items[reader], lowest.items[place]);
    links.push(reader);
    links.push(readers.items[place]);
    readers.items[place] = links.length - 2;
    return this.bounds.items[place];
  }

  private close(root: number): Truth {
    const { nodes, positions, bounds } = this;
    if (nodes.length > root + 1) this.raiseBounds(root);
    while (nodes.length > root) this.answers.get(nodes.pop()!)![positions.pop()] = bounds.pop();
    this.lowest.length = this.readers.length = root;
    return bounds.items[root];
  }

  /** Brings the component that begins at `root` to its fixed point. */
  private raiseBounds(root: number): void {
    const bounds = this.bounds.items;
    const links = this.links.items;
    const risen = new Set<number>();
    for (let place = root; place < this.nodes.length; place++) if (bounds[place] !== FALSE) risen.add(place);
    for (const place of risen) {
      risen.delete(place);
      for (let link = this.readers.items[place]; link !== NO_LINK; link = links[link + 1]) {
        const reader = links[link];
        const before = bounds[reader];
        if (before !== TRUE && (bounds[reader] = this.reconsider(reader)) !== before) risen.add(reader);
      }
    }
  }

  private reconsider(place: number): Truth {
    this.budget.tick();
    const reasoning = this.clause(this.nodes[place], this.positions.items[place]);
    let next = reasoning.next();
    while (!next.done) {
      const answer = this.answers.get(next.value[0])![next.value[1]];
      next = reasoning.next(answer >= 0 ? answer : this.bounds.items[~answer]);
    }
    return next.value;
  }
}
