import type { ChoiceStyle } from '../choice/chooser.js';
import { Successors } from '../choice/successors.js';
import type { Engine } from '../search/engine.js';
import type { Live } from '../../plan/liveness.js';
import type { Site } from '../../plan/plan.js';
import { Navigator, type TreeNode } from '../search/navigator.js';

/** The moves from one configuration. `next` takes the machine along the next one, from wherever it is. */
export interface Moves {
  readonly site: Site;
  next(): boolean;
}

/** Lists the main automaton's moves, whether it goes one way or both. */
export class Walker {
  /** Null for an automaton that only moves forward. */
  readonly navigator: Navigator | null;

  constructor(
    readonly engine: Engine,
    private readonly style: ChoiceStyle,
  ) {
    const { plan, machine } = engine;
    this.navigator = plan.movesBack
      ? new Navigator(engine.chooser, machine.liveness.roaming(plan.start))
      : null;
  }

  live(state: number): Live {
    return this.navigator?.live ?? this.engine.machine.liveness.of(state);
  }

  moves(state: number): Moves {
    const { engine, navigator, style } = this;
    const sites = engine.machine.enabledSites(state);
    if (!navigator) return new Successors(engine.chooser, sites, style);
    const from = navigator.current;
    const forward = sites.filter((site) => !site.isBack);
    const options = [
      ...navigator.children(forward, style).map((node): [Site, TreeNode] => [node.site!, node]),
      ...sites
        .filter((site) => site.isBack && from.parent)
        .map((site): [Site, TreeNode] => [site, from.parent!]),
    ];
    let taken = -1;
    return {
      get site() {
        return options[taken][0];
      },
      next() {
        navigator.goTo(options[++taken]?.[1] ?? from);
        return taken < options.length;
      },
    };
  }
}
