import type { ExplanationView } from '../protocol.js';
import { RUN_KEYS } from '../state.js';
import { queueFor } from './activity.js';
import { byId, debounced, onClick } from './dom.js';
import type { Editors } from './editor.js';
import type { JobQueue } from './job-queue.js';
import { linkedLine, markLoops } from './loop-links.js';
import { ProblemList } from './problem-list.js';
import type { Store } from './store.js';
import { verdictLine } from './verdict.js';

/** Shows how the term is run, as one types, and on request the work of a run on the structure. */
export class ExplainPane {
  private readonly queue: JobQueue;
  private readonly problems: ProblemList;

  constructor(
    private readonly store: Store,
    private readonly editors: Editors,
    script: string,
  ) {
    this.queue = queueFor('explain', script);
    this.problems = new ProblemList('explain', editors, []);
    onClick('count-work', () => void this.start(true));
    const startSoon = debounced(() => void this.start(false));
    store.watch(['tab', ...RUN_KEYS], () => {
      const { tab, choice, promises } = store.state;
      const mode = choice === 'first' || choice === 'random' ? 'a greedy run' : 'the exact search';
      byId('explain-mode').textContent = `of ${mode}${promises ? '' : ', without promises'}`;
      this.queue.abandon();
      byId('explanation').hidden = true;
      if (tab !== 'explain') return;
      markLoops([], editors);
      startSoon();
    });
  }

  async start(runs: boolean): Promise<void> {
    if (this.store.state.tab !== 'explain') return;
    this.queue.abandon();
    const outcome = await this.queue.ask('explain', { ...this.store.state, runs });
    this.problems.show('problem' in outcome ? [outcome.problem] : []);
    if ('value' in outcome) this.show(outcome.value);
  }

  private show(view: ExplanationView): void {
    const { verdict, details, loops } = view;
    byId('explanation').hidden = false;
    byId('explain-verdict').replaceChildren(...(verdict === 'ok' ? [] : [verdictLine(view)]));
    const lines = details.map((line) => linkedLine(line, loops, this.editors));
    for (const line of lines) line.classList.toggle('scan', line.textContent.endsWith('scans the domain'));
    byId('explain-details').replaceChildren(...lines);
    markLoops(loops, this.editors);
  }
}
