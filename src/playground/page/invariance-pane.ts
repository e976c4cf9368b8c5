import type { InvarianceView } from '../protocol.js';
import type { PageState } from '../state.js';
import { queueFor } from './activity.js';
import { button, byId, debounced } from './dom.js';
import type { Editors } from './editor.js';
import type { JobQueue } from './job-queue.js';
import { linkedLine, markLoops } from './loop-links.js';
import { ProblemList } from './problem-list.js';
import type { Store } from './store.js';
import { verdictLine } from './verdict.js';
import { Viewport } from './viewport.js';

/** Asks whether the choices matter, as one types, and shows the proof or the witness. */
export class InvariancePane {
  private readonly viewport = new Viewport('witness');
  private readonly queue: JobQueue;
  private readonly problems: ProblemList;

  /** `open` makes a change that the browser's Back undoes. */
  constructor(
    private readonly store: Store,
    private readonly editors: Editors,
    script: string,
    private readonly open: (change: Partial<PageState>) => void,
  ) {
    this.queue = queueFor('invariance', script);
    this.problems = new ProblemList('invariance', editors, []);
    const startSoon = debounced(() => void this.start());
    store.watch(['tab', 'notation', 'program', 'term'], () => {
      this.queue.abandon();
      markLoops([], editors);
      byId('invariance').hidden = true;
      startSoon();
    });
  }

  async start(): Promise<void> {
    if (this.store.state.tab !== 'invariance') return;
    this.queue.abandon();
    this.problems.show([]);
    const outcome = await this.queue.ask('invariance', this.store.state);
    byId('invariance').hidden = 'problem' in outcome;
    if ('problem' in outcome) this.problems.show([outcome.problem]);
    else this.show(outcome.value);
  }

  private show(view: InvarianceView): void {
    const { details, loops, witness } = view;
    const verdict = verdictLine(view);
    // Only a proof looks like good news.
    verdict.classList.toggle('proved', view.isProved);
    byId('invariance-verdict').replaceChildren(verdict);
    byId('invariance-details').replaceChildren(
      ...details.map((line) => linkedLine(line, loops, this.editors)),
    );
    byId('witness-runs').replaceChildren(
      ...(witness?.runs ?? []).map(({ title, state }) => button('', () => this.open(state), title)),
    );
    byId('witness').hidden = !witness?.svg;
    if (witness?.svg) this.viewport.show(witness.svg);
    markLoops(loops, this.editors);
  }
}
