import type { ComparisonView } from '../protocol.js';
import { queueFor } from './activity.js';
import { byId, debounced, download, onClick } from './dom.js';
import type { Editors } from './editor.js';
import type { JobQueue } from './job-queue.js';
import { ProblemList } from './problem-list.js';
import type { Store } from './store.js';
import { verdictLine } from './verdict.js';
import { Viewport } from './viewport.js';

/** Compares the two terms as one types, and draws the counterexample. */
export class ComparePane {
  private readonly viewport = new Viewport('counterexample');
  private readonly queue: JobQueue;
  private readonly problems: ProblemList;
  private counterexample?: string;

  constructor(
    private readonly store: Store,
    editors: Editors,
    script: string,
  ) {
    this.queue = queueFor('compare', script);
    this.problems = new ProblemList('compare', editors, ['left', 'right']);
    const startSoon = debounced(() => void this.start());
    store.watch(['tab', 'notation', 'program', 'left', 'right', 'declared', 'on', 'subset'], () => {
      this.queue.abandon();
      byId('comparison').classList.add('stale');
      startSoon();
    });
    onClick('compare', () => void this.start());
    onClick('download-counterexample', () => download('counterexample.json', this.counterexample!));
  }

  async start(): Promise<void> {
    if (this.store.state.tab !== 'compare') return;
    this.queue.abandon();
    const outcome = await this.queue.ask('compare', this.store.state);
    this.problems.show('problem' in outcome ? [outcome.problem] : []);
    byId('comparison').hidden = 'problem' in outcome;
    if ('value' in outcome) this.show(outcome.value);
  }

  private show(view: ComparisonView): void {
    const { details, svg, counterexample } = view;
    this.counterexample = counterexample;
    byId('comparison').classList.remove('stale');
    byId('compare-verdict').replaceChildren(verdictLine(view));
    byId('compare-details').textContent = details.join('\n');
    byId('counterexample').hidden = !svg;
    byId('download-counterexample').hidden = !counterexample;
    if (svg) this.viewport.show(svg);
  }
}
