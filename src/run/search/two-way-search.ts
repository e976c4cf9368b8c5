import type { Chooser } from '../choice/chooser.js';
import { FingerprintTable } from '../storage/fingerprint.js';
import type { PackedRun } from '../record/packed-run.js';
import type { Site } from '../../plan/plan.js';
import { Navigator, type TreeNode } from './navigator.js';
import { RelaxationWatch } from './relaxation-watch.js';
import type { Relaxation } from './relaxation.js';

/** All that a run does from entering a node in some state until it leaves it upwards. */
interface Excursion {
  /** One of the nodes that are alike for it. */
  readonly node: TreeNode;
  readonly states: Set<number>;
  /** By the state in which the run comes back to the parent. */
  readonly exits: Map<number, Exit>;
  readonly entries: Entry[];
}

/** A state that a run can be in at an excursion's node, and the round trip that it just ended, if any. */
interface Visit {
  readonly excursion: Excursion;
  readonly state: number;
  readonly after: { readonly entry: Entry; readonly exit: Exit } | null;
}

interface Entry {
  readonly from: Visit;
  readonly child: TreeNode;
}

interface Exit {
  readonly from: Visit;
  readonly site: Site;
}

const ACCEPTS = 1;
const REJECTS = 2;

/**
 * Decides a state whose runs move both ways. Such a run can undo any number of steps, so no finite memory of
 * the past would do. It is a pushdown system instead: what a run can do below a node, and in which states it
 * comes back, depends only on that node's configuration, and is worked out once for each.
 */
export class TwoWaySearch {
  private readonly results: FingerprintTable;

  constructor(
    private readonly chooser: Chooser,
    private readonly relaxation: () => Relaxation,
  ) {
    this.results = new FingerprintTable(chooser.machine.budget);
  }

  accepts(start: number, witness: PackedRun | null): boolean {
    const { results, chooser } = this;
    const { machine } = chooser;
    const entry = results.intern(machine.fingerprint(start, machine.liveness.of(start)));
    machine.countConfigurations(results.size);
    if (results.get(entry) === 0 || !machine.optimisations.rememberLookArounds) {
      const last = new Tabulation(chooser, this.relaxation, start, null).findAcceptingVisit();
      results.set(entry, last ? ACCEPTS : REJECTS);
      if (last && witness) writeRun(last, witness, chooser);
    }
    return results.get(entry) === ACCEPTS;
  }
}

class Tabulation {
  private readonly navigator: Navigator;
  private readonly numbers: FingerprintTable;
  private readonly excursions: Excursion[] = [];
  private readonly pending: Visit[] = [];

  constructor(
    private readonly chooser: Chooser,
    private readonly relaxation: () => Relaxation,
    private readonly start: number,
    private readonly guide: Relaxation | null,
  ) {
    const { liveness, budget } = chooser.machine;
    this.navigator = new Navigator(chooser, liveness.roaming(start));
    this.numbers = new FingerprintTable(budget);
  }

  findAcceptingVisit(): Visit | null {
    const { chooser, navigator, pending, start } = this;
    const watch = this.guide
      ? null
      : RelaxationWatch.of(chooser.machine, this.relaxation, start, navigator.live);
    this.begin(navigator.top, start);
    let visit: Visit | undefined;
    let relaxation: Relaxation | null | undefined;
    while (!(relaxation = watch?.poll()) && (visit = pending.pop())) {
      const waiting = pending.length;
      if (this.acceptsOrExpand(visit)) break;
      if (watch && pending.length === waiting) watch.deadEnds++;
    }
    navigator.goTo(navigator.top);
    return relaxation
      ? new Tabulation(chooser, this.relaxation, start, relaxation).findAcceptingVisit()
      : (visit ?? null);
  }

  private begin(node: TreeNode, state: number): Excursion {
    const excursion: Excursion = { node, states: new Set(), exits: new Map(), entries: [] };
    this.reach({ excursion, state, after: null });
    return excursion;
  }

  private reach(visit: Visit): void {
    if (visit.excursion.states.has(visit.state)) return;
    visit.excursion.states.add(visit.state);
    this.pending.push(visit);
  }

  private acceptsOrExpand(visit: Visit): boolean {
    const { chooser, navigator, numbers, excursions, pending, guide } = this;
    const { machine } = chooser;
    const { plan } = machine;
    const { excursion, state } = visit;
    navigator.goTo(excursion.node);
    if (machine.holds(plan.states[state].halt)) return true;
    const sites = machine.enabledSites(state);
    for (const site of sites) {
      if (!site.isBack) continue;
      if (excursion.node !== navigator.top) this.leave({ from: visit, site });
      // Above the top, the memories know the answer. The main automaton's top is the root.
      else if (!plan.mainStates.has(state) && machine.holds(plan.acceptsAtParent(site.target))) return true;
    }
    const forward = sites.filter((site) => !site.isBack);
    const waiting = pending.length;
    navigator.children(forward, guide ? { guide } : {}, (child) => {
      const { target } = child.site!;
      if (guide?.isHopeless(target)) return;
      const below = (excursions[numbers.intern(machine.fingerprint(target, navigator.live))] ??= this.begin(
        child,
        target,
      ));
      machine.countConfigurations(numbers.size);
      const entry = { from: visit, child };
      below.entries.push(entry);
      for (const exit of below.exits.values()) this.comeBack(entry, exit);
    });
    // The first child is the most promising, so it goes on top.
    for (const next of pending.splice(waiting).reverse()) pending.push(next);
    return false;
  }

  private leave(exit: Exit): void {
    const { exits, entries } = exit.from.excursion;
    if (exits.has(exit.site.target)) return;
    exits.set(exit.site.target, exit);
    for (const entry of entries) this.comeBack(entry, exit);
  }

  private comeBack(entry: Entry, exit: Exit): void {
    this.reach({ excursion: entry.from.excursion, state: exit.site.target, after: { entry, exit } });
  }
}

/** Unfolds the round trips that led to a visit, and the first entries into the excursions above it. */
function writeRun(last: Visit, run: PackedRun, { machine }: Chooser): void {
  const todo: (Visit | TreeNode | Site)[] = [last];
  for (let { entries } = last.excursion; entries.length > 0; { entries } = entries[0].from.excursion) {
    todo.push(entries[0].child, entries[0].from);
  }
  for (let item; (item = todo.pop()); machine.budget.tick()) {
    if ('isBack' in item) run.pushWritten(item, []);
    else if ('values' in item) run.pushWritten(item.site!, item.values);
    else if (item.after) {
      const { entry, exit } = item.after;
      todo.push(exit.site, exit.from, entry.child, entry.from);
    }
  }
}
