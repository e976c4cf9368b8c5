import type { DeterministicAutomaton } from '../../automata/deterministic.js';
import { type GuardPrinter, messagePrinter } from '../../automata/guard-text.js';
import { moveText } from '../../automata/move.js';
import { FALSE } from '../../decision-diagrams/bdd.js';
import { Successors } from '../choice/successors.js';
import type { Engine } from '../search/engine.js';
import type { Live } from '../../plan/liveness.js';
import type { Site } from '../../plan/plan.js';

const MAX_LINES = 6;
const MAX_STEPS_AHEAD = 6;

/** Says in the user's own terms why a run cannot go on from the machine's node. */
export class Failures {
  private readonly printer: GuardPrinter;

  constructor(
    private readonly automaton: DeterministicAutomaton,
    private readonly engine: Engine,
  ) {
    this.printer = messagePrinter(automaton);
  }

  /** What fails here, and then what fails further on after each possible move. */
  ofDeadEnd(state: number, live: Live | undefined): string[] {
    const { machine } = this.engine;
    const mark = machine.trail.mark();
    const lines = this.here(state);
    for (const first of machine.enabledSites(state).slice(0, MAX_LINES)) {
      lines.push(this.ahead(first, live));
      machine.trail.undoTo(mark);
    }
    return shortened(lines);
  }

  /** The guards of a state that do not hold. */
  here(state: number): string[] {
    const { machine, plan } = this.engine;
    const { halt, transitions } = this.automaton.states[state];
    const lines = halt === FALSE ? [] : [`to halt, ${this.printer.guardText(halt)} must hold`];
    if (machine.holds(plan.states[state].halt)) lines.pop();
    transitions.forEach((transition, at) => {
      if (machine.holds(plan.states[state].edges[at].guard)) return;
      const move = moveText(transition);
      const isGuard = !machine.holds(plan.draft.states[state].transitions[at].guard);
      lines.push(
        isGuard
          ? `for ${move}, ${this.printer.guardText(transition.guard)} must hold`
          : `${move} has no step`,
      );
    });
    return shortened(lines);
  }

  private ahead(first: Site, live: Live | undefined): string {
    const { machine, plan } = this.engine;
    const made: string[] = [];
    const after = (failure: string): string =>
      made.length > 0 ? `after ${made.join(' ; ')}: ${failure}` : failure;
    let site = first;
    while (!site.isBack && made.length < MAX_STEPS_AHEAD) {
      const answers = site.rules.map((_, level) => machine.answers(site, level));
      if (answers.some(({ length }) => length === 0)) return after(`${site.action} has no step`);
      if (!this.stepToSurvivor(site, live)) {
        const first = answers.map((list) => list[0]);
        machine.stepTo(site, first, live ?? machine.liveness.of(site.target));
      }
      const values = machine.written(site);
      const choices = site.rules.flatMap(({ head }, at) => {
        const name = machine.world.nameOf(values[at]);
        const choice = `${machine.world.vocabulary.registers[head]} = ${typeof name === 'string' ? name : name.label}`;
        return answers[at].length > 1 ? choice : [];
      });
      made.push(choices.length > 0 ? `${site.action} (say, ${choices.join(', ')})` : site.action!);
      const next = machine.enabledSites(site.target);
      if (next.length === 0) return after(this.here(site.target).join('; ') || 'the term fails');
      [site] = next;
    }
    return after(`every way on by ${moveText(plan.states[site.source].edges[site.transition])} fails`);
  }

  /** Takes a choice that the next test lets through, if there is one: what fails after it tells more. */
  private stepToSurvivor(site: Site, live: Live | undefined): boolean {
    const successors = new Successors(this.engine.chooser, [site], {
      live,
      inDomainOrder: true,
      isNearSighted: true,
    });
    while (successors.next()) if (this.engine.machine.enabledSites(site.target).length > 0) return true;
    return false;
  }
}

function shortened(lines: string[]): string[] {
  return lines.length <= MAX_LINES + 1
    ? lines
    : [...lines.slice(0, MAX_LINES), `and ${lines.length - MAX_LINES} more`];
}
