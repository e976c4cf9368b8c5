import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Structure } from '../structures/structure.js';
import type { Registers } from '../structures/world.js';
import { Budget, type Limits } from '../support/budget.js';
import { explainingLimit } from '../support/exhaustion.js';
import type { Certificate, CertificateStep } from './record/certificate.js';
import { withPlan } from '../plan/with-plan.js';
import { Engine, worldOf } from './search/engine.js';
import type { Live } from '../plan/liveness.js';
import { DEFAULT_OPTIMISATIONS } from './machine/optimisations.js';
import { PackedRun } from './record/packed-run.js';
import type { Site } from '../plan/plan.js';
import { Failures } from './greedy/failures.js';
import type { RunOptions, Run, RunOutcome, Stuck } from './record/result.js';

const ADVICE = 'tests are decided by the exact search, even in a replay: raise --max-states or --timeout';

/** The paper's Main Task: do these steps, with every test decided on the whole tree, make a run of the term? */
export function replay(
  automaton: DeterministicAutomaton,
  structure: Structure,
  certificate: Certificate,
  options: Pick<RunOptions, keyof Limits | 'promises'> = {},
): RunOutcome {
  return explainingLimit({ advice: ADVICE }, () =>
    withPlan(automaton, new Budget(options), (plan) => {
      const promised = options.promises === false ? null : { inDomainOrder: true };
      const engine = new Engine(plan, worldOf(plan, structure), DEFAULT_OPTIMISATIONS, { promised });
      return engine.withAssumptions(new Replay(automaton, engine).follow(certificate.steps));
    }),
  );
}

/** How the automaton can have come to a state. With converse, one step may suit several transitions. */
interface Thread {
  readonly site: Site;
  readonly values: readonly number[];
  readonly before: Thread | null;
}

class Replay {
  private threads: Map<number, Thread | null>;
  private readonly live: Live;
  /** The trail's mark at each node above. */
  private readonly marks: number[] = [];

  constructor(
    private readonly automaton: DeterministicAutomaton,
    private readonly engine: Engine,
  ) {
    this.threads = new Map([[engine.plan.start, null]]);
    this.live = engine.machine.liveness.roaming(engine.plan.start);
  }

  follow(steps: readonly CertificateStep[]): RunOutcome {
    const { machine, plan } = this.engine;
    for (const step of steps) {
      machine.budget.tick();
      const refusal = 'back' in step ? this.goBack() : this.goForward(step.set);
      if (refusal !== null) return this.stuck('bad step', refusal);
    }
    const halting = [...this.threads.keys()].find((state) => machine.holds(plan.states[state].halt));
    if (halting === undefined) return this.stuck('dead end', 'the certificate ends here');
    return { verdict: 'accept', run: this.runTo(halting) };
  }

  /** Both moves return null, or why the step is refused. */
  private goBack(): string | null {
    if (this.marks.length === 0) return 'there is no step to go back over';
    if (!this.takeSites((site) => site.isBack, this.engine.machine.registers))
      return 'the term does not move back here';
    this.engine.machine.trail.undoTo(this.marks.pop()!);
    return null;
  }

  private goForward(writes: Extract<CertificateStep, { set: object }>['set']): string | null {
    const { machine, plan, world } = this.engine;
    const after = machine.registers.slice();
    for (const [name, elementName] of Object.entries(writes)) {
      const [register, element] = [world.registerIndex(name), world.elementOf(elementName)];
      if (register === undefined) return `the term has no register ${name}`;
      if (element === undefined) return `the structure has no element ${JSON.stringify(elementName)}`;
      after[register] = element;
    }
    if (
      !this.takeSites((site) => !site.isBack && world.isStep(site.action!, machine.registers, after), after)
    ) {
      const modules = new Set(this.enabledSites().flatMap((site) => (site.isBack ? [] : site.action!)));
      return modules.size > 0
        ? `it is not a step of ${[...modules].join(' or ')}`
        : 'the term makes no step here';
    }
    const { site, values } = [...this.threads.values()][0]!;
    if (!plan.movesBack) machine.trail.forget();
    this.marks.push(machine.trail.mark());
    machine.stepTo(site, values, this.live);
    return null;
  }

  private enabledSites(): Site[] {
    return [...this.threads.keys()].flatMap((state) => this.engine.machine.enabledSites(state));
  }

  private takeSites(suits: (site: Site) => boolean, after: Registers): boolean {
    const threads = new Map<number, Thread>();
    for (const site of this.enabledSites()) {
      if (threads.has(site.target) || !suits(site)) continue;
      const values = site.rules.map(({ head }) => after[head]);
      threads.set(site.target, { site, values, before: this.threads.get(site.source)! });
    }
    if (threads.size > 0) this.threads = threads;
    return threads.size > 0;
  }

  private runTo(state: number): Run {
    const threads: Thread[] = [];
    for (let thread = this.threads.get(state); thread; thread = thread.before) threads.push(thread);
    const run = new PackedRun(this.engine.plan, this.engine.world);
    for (const { site, values } of threads.reverse()) run.pushWritten(site, values);
    return run.recorded();
  }

  private stuck(cause: Stuck['cause'], refusal: string): RunOutcome {
    const [state] = this.threads.keys();
    const run = this.runTo(state);
    const failures = [refusal, ...new Failures(this.automaton, this.engine).here(state)];
    return { verdict: 'stuck', run, stuck: { step: run.length, state, cause, failures } };
  }
}
