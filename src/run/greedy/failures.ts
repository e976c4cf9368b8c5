import type { DeterministicAutomaton, Transition } from '../../automata/deterministic.js';
import { type GuardPrinter, messagePrinter } from '../../automata/guard-text.js';
import { moveText } from '../../automata/move.js';
import { CHOOSE, COIN, IDLE, newTuplesOf, changeBy } from '../../core/rules/private-names.js';
import { FALSE } from '../../decision-diagrams/bdd.js';
import { Successors } from '../choice/successors.js';
import { someNames } from '../record/shown-names.js';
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
    const heads = transitions.map((transition) => this.headOf(transition));
    const isOpen = plan.states[state].edges.map(({ guard }) => machine.holds(guard));
    const due = heads.findIndex((head, at) => head !== undefined && isOpen[at]);
    const derived = [...new Set(heads.filter((head) => head !== undefined))];
    // One line stands for all the rules of a loop, of which only the first that is due may be used.
    if (due >= 0)
      lines.push(`the rule that is due is ${this.printer.ruleOf(state, due) ?? `one for ${heads[due]}`}`);
    else if (derived.length > 0) lines.push(`no rule adds anything more to ${someNames(derived)}`);
    transitions.forEach((transition, at) => {
      if (isOpen[at] || heads[at] !== undefined) return;
      const move = moveText(transition);
      if (due >= 0 && transition.action === IDLE) return;
      const isGuard = !machine.holds(plan.draft.states[state].transitions[at].guard);
      lines.push(
        isGuard
          ? `for ${move}, ${this.printer.guardText(transition.guard)} must hold`
          : `${move} has no step`,
      );
    });
    return shortened(lines);
  }

  /** The relation that a rule adds to, if the transition gives values to that rule's variables. */
  private headOf(first: Transition): string | undefined {
    let next = first;
    for (let steps = 0; steps < MAX_STEPS_AHEAD && next.action?.startsWith(CHOOSE); steps++) {
      const { transitions } = this.automaton.states[next.target];
      if (transitions.length === 0) return undefined;
      [next] = transitions;
    }
    return next === first ? undefined : changeBy(next.action)?.relation.replace(newTuplesOf(''), '');
  }

  private ahead(first: Site, live: Live | undefined): string {
    const { machine, plan } = this.engine;
    const made: string[] = [];
    const after = (failure: string): string => {
      const told = made.filter((step) => step !== IDLE && !step.startsWith(CHOOSE + COIN));
      return told.length > 0 ? `after ${told.join(' ; ')}: ${failure}` : failure;
    };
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
