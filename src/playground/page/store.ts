import { type PageState, RUN_KEYS } from '../state.js';

type Key = keyof PageState;

/** The page's one state. Controls write to it, and each pane follows the part that it shows. */
export class Store {
  private readonly watchers: { keys: readonly Key[]; react: () => void }[] = [];

  constructor(public state: PageState) {}

  /** A change to what a run was made from ends the run, unless the change names a step itself. */
  update(change: Partial<PageState>): void {
    const before = this.state;
    const endsRun = RUN_KEYS.some((key) => key in change && change[key] !== before[key]);
    const after = (this.state = { ...before, ...(endsRun && { step: null }), ...change });
    for (const { keys, react } of this.watchers) if (keys.some((key) => after[key] !== before[key])) react();
  }

  /** Calls `react` now, and after each change to one of `keys`. */
  watch(keys: readonly Key[], react: () => void): void {
    this.watchers.push({ keys, react });
    react();
  }
}
