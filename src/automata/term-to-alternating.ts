import { mainQuery } from '../core/main-query.js';
import { type Program, type Term, isRepeat } from '../core/term.js';
import type { Budget } from '../support/budget.js';
import type { AlternatingAutomaton, AlternatingState } from './alternating.js';

/** That a term leads somewhere, or if `dual`, that it does not. */
interface Test {
  readonly term: Term;
  readonly dual: boolean;
}

/** The operands of `a or b or c`. */
interface Alternatives {
  readonly id: number;
  readonly first: Term;
  readonly rest: Alternatives | undefined;
}

/** Where a term stands. */
interface Context {
  readonly backwards: boolean;
  readonly insideTest: boolean;
  /** How many `repeat`s it is in, up to `MAX_UNROLLED_REPEATS`. */
  readonly repeats: number;
}

const MAIN: Context = { backwards: false, insideTest: false, repeats: 0 };
const IN_TEST: Context = { ...MAIN, insideTest: true };

/**
 * The first pass of a `repeat` is not a round of its iterate, so it needs its own copy of the body. That
 * doubles the size with each level; from this depth on, the first pass shares the body and its mark of a round,
 * which the `2dfa` owns up to in `extraRounds`.
 */
const MAX_UNROLLED_REPEATS = 4;

/**
 * One rule per operator. A term is compiled together with the state that follows it, once for each such
 * state; a test is compiled once. So the size is linear in the term, times the nesting of those `or`s and
 * iterates whose operands must be tried out to see whether they apply.
 */
export function toAlternating(program: Program, budget: Budget): AlternatingAutomaton {
  const { vocabulary, term } = program;
  const builder = new Builder(budget);
  const start = builder.build(term);
  const query = mainQuery(program).term;
  const runStart = query === term ? {} : { runStart: builder.build(query) };
  return { stage: '2afa', vocabulary, start, ...runStart, states: builder.states };
}

class Builder {
  readonly states: AlternatingState[] = [];
  private readonly known = new Map<string, number>();
  private readonly alternativesOf = new Map<Term, Alternatives>();
  private listCount = 0;
  /** States that are numbered but not yet defined. A list in place of recursion, as terms can be deep. */
  private readonly pending: [state: number, define: () => AlternatingState][] = [];

  constructor(private readonly budget: Budget) {}

  build(term: Term): number {
    const halt = this.state('halt', () => ({ kind: 'halt' }));
    const start = this.run(term, halt, MAIN);
    for (let job; (job = this.pending.pop());) this.states[job[0]] = job[1]();
    return start;
  }

  private state(key: string, define: (self: number) => AlternatingState): number {
    const known = this.known.get(key);
    if (known !== undefined) return known;
    const state = this.states.push({ kind: 'accept' }) - 1;
    this.budget.countStates('building the 2afa', state + 1);
    this.known.set(key, state);
    this.pending.push([state, () => define(state)]);
    return state;
  }

  private accept(): number {
    return this.state('accept', () => ({ kind: 'accept' }));
  }

  private both(test: Test, next: number): number {
    return this.state(`${test.dual ? '-' : '+'}${test.term.id},${next}`, () => this.bothState(test, next));
  }

  private bothState({ term, dual }: Test, next: number): AlternatingState {
    return { kind: 'both', test: this.domainState(term), dual, next };
  }

  private move(action: string | null, backwards: boolean, next: number, promise?: string): number {
    const direction = backwards ? 'back' : 'forward';
    return this.state(
      `${backwards ? '<' : '>'}${next},${promise === undefined ? (action ?? '') : JSON.stringify([action, promise])}`,
      () => ({
        kind: 'move',
        direction,
        action,
        ...(promise !== undefined && { promise }),
        next,
      }),
    );
  }

  private round(loop: number): number {
    return this.state(`r${loop}`, () => ({ kind: 'round', next: loop }));
  }

  /** The state that runs `term` and goes on in `next`. The parts of a sequence are taken from the last. */
  private run(term: Term, next: number, outer: Context): number {
    // A key among the parts asks for the state reached by then to be remembered.
    const parts: ([Term, Context] | string)[] = [[term, outer]];
    for (let item; (item = parts.pop());) {
      this.budget.tick();
      if (typeof item === 'string') {
        this.known.set(item, next);
        continue;
      }
      const [part, context] = item;
      if (part.kind === 'id') continue;
      if (part.isTest) next = this.both(domain(part), next);
      else if (part.kind === 'step') next = this.move(part.action, context.backwards, next, part.promise);
      else if (part.kind === 'converse')
        parts.push([part.body, { ...context, backwards: !context.backwards }]);
      else if (part.kind === 'or') next = this.union(this.alternatives(part), next, context);
      else if (part.kind === 'iterate') next = this.iterate(part, null, next, context);
      else if (part.kind === 'seq') {
        const { left, right } = part;
        if (left.kind === 'iterate' && !left.isTest && right.isTest && excludes(left.body, right)) {
          next = this.iterate(left, right, next, context);
        } else if (context.backwards) parts.push([right, context], [left, context]);
        else if (isRepeat(left, right)) {
          const [entry, inner] = this.repeatLoop(right, next, context);
          const key = `b${left.id},${entry},${contextKey(inner)}`;
          next = this.known.get(key) ?? entry;
          if (!this.known.has(key)) parts.push(key, [left, inner]);
        } else parts.push([left, context], [right, context]);
      }
    }
    return next;
  }

  /** What follows the first pass of a `repeat`, and how its body is read. */
  private repeatLoop(rest: Term, next: number, context: Context): [entry: number, inner: Context] {
    if (context.insideTest) return [this.run(rest, next, context), context];
    const inner = { ...context, repeats: Math.min(context.repeats + 1, MAX_UNROLLED_REPEATS) };
    const loop = this.run(rest, next, inner);
    return [context.repeats === MAX_UNROLLED_REPEATS ? this.round(loop) : loop, inner];
  }

  /** `or` is associative, and grouped to the right it tries out only one alternative at a time. */
  private alternatives(union: Term): Alternatives {
    let list = this.alternativesOf.get(union);
    if (list) return list;
    let term = union;
    for (; term.kind === 'or' && !term.isTest; term = term.left) list = this.prepend(term.right, list);
    this.alternativesOf.set(union, (list = this.prepend(term, list)));
    return list;
  }

  private prepend(first: Term, rest: Alternatives | undefined): Alternatives {
    this.budget.tick();
    return { id: this.listCount++, first, rest };
  }

  private union({ id, first, rest }: Alternatives, next: number, context: Context): number {
    if (!rest) return this.run(first, next, context);
    return this.state(`u${id},${next},${contextKey(context)}`, () => {
      const unlessFirst = (state: number): number =>
        !rest.rest && excludes(first, rest.first) ? state : this.both(negate(domain(first)), state);
      return {
        kind: 'either',
        first: this.run(first, next, context),
        second: context.backwards
          ? this.union(rest, unlessFirst(next), context)
          : unlessFirst(this.union(rest, next, context)),
      };
    });
  }

  /** `body^`, or `body^ ; exit` where the test `exit` shows by itself that `body` cannot run. */
  private iterate(
    { id, body, promise }: Term & { body: Term },
    exit: Term | null,
    next: number,
    context: Context,
  ): number {
    const stop = exit ? domain(exit) : negate(domain(body));
    const loop = this.state(`i${id},${exit?.id},${next},${contextKey(context)}`, (self) => {
      const again = context.insideTest && promise === undefined ? self : this.round(self);
      const second = context.backwards ? next : this.both(stop, next);
      return { kind: 'either', first: this.run(body, again, context), second };
    });
    return context.backwards ? this.both(stop, loop) : loop;
  }

  /** Accepts where `term` leads somewhere. */
  private domainState(term: Term): number {
    if (term.kind === 'id') return this.accept();
    if (term.isTest) return this.state(`t${term.id}`, (self) => this.test(term, self));
    const key = `d${term.id}`;
    if (!this.known.has(key)) this.known.set(key, this.run(term, this.accept(), IN_TEST));
    return this.known.get(key)!;
  }

  /** A state that checks `term` as a test of its own, so that a run through it never follows its moves. */
  private check(term: Term): number {
    return term.kind === 'id' ? this.accept() : this.both(domain(term), this.accept());
  }

  private test(term: Term, self: number): AlternatingState {
    switch (term.kind) {
      case 'condition':
        return { kind: 'condition', condition: term.condition };
      case 'seq':
        return this.bothState(domain(term.left), this.check(term.right));
      case 'or':
        return { kind: 'either', first: this.check(term.left), second: this.check(term.right) };
      case 'prev':
        return { kind: 'move', direction: 'back', action: null, next: this.earlier(term.body) };
      case 'since': {
        const back = this.move(null, true, self);
        const unmet = negate(domain(term.right));
        const goOn = term.left.kind === 'id' ? back : this.both(domain(term.left), back);
        return { kind: 'either', first: this.check(term.right), second: this.both(unmet, goOn) };
      }
      case 'freeze':
        return { kind: 'freeze', next: this.check(term.body) };
      default:
        throw new Error(`${term.kind} is not a test of its own`);
    }
  }

  /** After `prev`, a past operator simply walks on: `BE(p)` is one automaton, not two. */
  private earlier(term: Term): number {
    return term.kind === 'since' || term.kind === 'prev' ? this.domainState(term) : this.check(term);
  }
}

function domain(term: Term): Test {
  let dual = false;
  // A test is its own converse, and an iterate that is a test ends only where its body fails.
  while (term.isTest && (term.kind === 'not' || term.kind === 'iterate' || term.kind === 'converse')) {
    if (term.kind !== 'converse') dual = !dual;
    term = term.body;
  }
  return { term, dual };
}

function negate({ term, dual }: Test): Test {
  return { term, dual: !dual };
}

function contextKey({ backwards, insideTest, repeats }: Context): number {
  return Number(backwards) + 2 * Number(insideTest) + 4 * repeats;
}

/** Do the two begin with opposite tests, as in `while` and `if`? Then neither need try the other out. */
function excludes(one: Term, other: Term): boolean {
  const [oneTest, oneNegated] = openingTest(one);
  const [otherTest, otherNegated] = openingTest(other);
  return oneTest !== null && oneTest === otherTest && oneNegated !== otherNegated;
}

function openingTest(term: Term): [test: Term | null, negated: boolean] {
  while (term.kind === 'seq' && !term.isTest) term = term.left;
  if (!term.isTest) return [null, false];
  let negated = false;
  for (; term.kind === 'not'; term = term.body) negated = !negated;
  return [term, negated];
}
