import type { InvarianceView, Loop } from '../protocol.js';
import type { PageState } from '../state.js';
import { queueFor } from './activity.js';
import { button, byId, debounced, element } from './dom.js';
import type { Editors } from './editor.js';
import type { JobQueue } from './job-queue.js';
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
      this.markLoops([]);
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
    byId('invariance-details').replaceChildren(...details.map((line) => this.linked(line, loops)));
    byId('witness-runs').replaceChildren(
      ...(witness?.runs ?? []).map(({ title, state }) => button('', () => this.open(state), title)),
    );
    byId('witness').hidden = !witness?.svg;
    if (witness?.svg) this.viewport.show(witness.svg);
    this.markLoops(loops);
  }

  /** The place of a loop becomes a link to it. */
  private linked(line: string, loops: readonly Loop[]): HTMLElement {
    const className = /^ {2}- /.test(line) ? 'fact' : line.startsWith(' ') ? 'quoted' : '';
    const loop = loops.find(({ mention }) => line.includes(` ${mention} `));
    if (!loop) return element('p', className, line);
    const { mention, field, place } = loop;
    const at = line.indexOf(mention);
    const link = button('link', () => this.editors[field].goTo(place), `line ${place.line}`);
    return element('p', className, line.slice(0, at), link, line.slice(at + mention.length));
  }

  private markLoops(loops: readonly Loop[]): void {
    for (const own of ['program', 'term'] as const)
      this.editors[own].markLoops(loops.filter(({ field }) => field === own));
  }
}
