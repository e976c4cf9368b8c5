/**
 * Conflict-driven clause learning (Marques-Silva and Sakallah, 1996), with two watched literals and saved phases.
 * Every learnt clause follows from the given ones. The problems here have hundreds of variables, so there are no
 * restarts and no scores, and a solver from npm would take longer to load than this one takes to finish.
 */

/** A variable's number times two, plus one for its negation. */
export type Literal = number;

const UNSET = -1;

export class SatSolver {
  private readonly values: number[] = [];
  private readonly phases: number[] = [];
  private readonly levels: number[] = [];
  private readonly reasons: (Literal[] | null)[] = [];
  /** By literal, the clauses in which it stands first or second. */
  private readonly watching: Literal[][][] = [];
  private readonly trail: Literal[] = [];
  private readonly levelStarts: number[] = [];
  private propagated = 0;
  private isRefuted = false;

  /** `spend` is called for each literal that is set. */
  constructor(private readonly spend: () => void) {}

  /** The positive literal of a new variable, which is tried as false first. */
  variable(): Literal {
    this.values.push(UNSET);
    this.phases.push(0);
    this.levels.push(0);
    this.reasons.push(null);
    this.watching.push([], []);
    return 2 * (this.values.length - 1);
  }

  /** In the model that `solve` found, until a clause is added. */
  holds(literal: Literal): boolean {
    return this.values[literal >> 1] === (~literal & 1);
  }

  add(literals: readonly Literal[]): void {
    this.backtrack(0);
    const clause: Literal[] = [];
    for (const literal of literals) {
      if (this.holds(literal) || clause.includes(literal ^ 1)) return;
      if (!this.holds(literal ^ 1) && !clause.includes(literal)) clause.push(literal);
    }
    if (clause.length === 0) this.isRefuted = true;
    else if (clause.length === 1) this.set(clause[0], null);
    else this.watch(clause);
  }

  solve(): boolean {
    for (let next = 0; !this.isRefuted;) {
      const conflict = this.propagate();
      if (conflict) {
        if (this.levelStarts.length === 0) this.isRefuted = true;
        else this.learn(conflict);
        next = 0;
        continue;
      }
      while (next < this.values.length && this.values[next] !== UNSET) next++;
      if (next === this.values.length) return true;
      this.levelStarts.push(this.trail.length);
      this.set(2 * next + 1 - this.phases[next], null);
    }
    return false;
  }

  private watch(clause: Literal[]): void {
    this.watching[clause[0]].push(clause);
    this.watching[clause[1]].push(clause);
  }

  private set(literal: Literal, reason: Literal[] | null): void {
    this.spend();
    const variable = literal >> 1;
    this.values[variable] = this.phases[variable] = ~literal & 1;
    this.levels[variable] = this.levelStarts.length;
    this.reasons[variable] = reason;
    this.trail.push(literal);
  }

  /** Returns a clause that has become false, if one has. */
  private propagate(): Literal[] | null {
    while (this.propagated < this.trail.length) {
      const falsified = this.trail[this.propagated++] ^ 1;
      const clauses = this.watching[falsified];
      for (let at = clauses.length - 1; at >= 0; at--) {
        const clause = clauses[at];
        if (clause[0] === falsified) {
          clause[0] = clause[1];
          clause[1] = falsified;
        }
        if (this.holds(clause[0])) continue;
        let other = 2;
        while (other < clause.length && this.holds(clause[other] ^ 1)) other++;
        if (other < clause.length) {
          clause[1] = clause[other];
          clause[other] = falsified;
          this.watching[clause[1]].push(clause);
          clauses[at] = clauses[clauses.length - 1];
          clauses.pop();
        } else if (this.holds(clause[0] ^ 1)) return clause;
        else this.set(clause[0], clause);
      }
    }
    return null;
  }

  /** Resolves back to the first unique implication point, and jumps to where that clause forces it. */
  private learn(conflict: Literal[]): void {
    const { levels, trail } = this;
    const seen = new Set<number>();
    const learnt: Literal[] = [];
    let open = 0;
    let at = trail.length;
    for (let clause = conflict; ; clause = this.reasons[trail[at] >> 1]!) {
      for (const literal of clause) {
        if (seen.has(literal >> 1) || levels[literal >> 1] === 0) continue;
        seen.add(literal >> 1);
        if (levels[literal >> 1] === this.levelStarts.length) open++;
        else learnt.push(literal);
      }
      do at--;
      while (!seen.has(trail[at] >> 1));
      if (--open === 0) break;
    }
    learnt.sort((a, b) => levels[b >> 1] - levels[a >> 1]).unshift(trail[at] ^ 1);
    this.backtrack(learnt.length > 1 ? levels[learnt[1] >> 1] : 0);
    if (learnt.length > 1) this.watch(learnt);
    this.set(learnt[0], learnt);
  }

  private backtrack(level: number): void {
    if (this.levelStarts.length <= level) return;
    while (this.trail.length > this.levelStarts[level]) this.values[this.trail.pop()! >> 1] = UNSET;
    this.levelStarts.length = level;
    this.propagated = this.trail.length;
  }
}
