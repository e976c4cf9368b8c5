import type { Frame, RunWindow } from '../../library/run-frames.js';
import type { Problem, RunView } from '../protocol.js';
import { type PageState, RUN_KEYS } from '../state.js';
import { queueFor } from './activity.js';
import { button, byId, debounced, element, onClick } from './dom.js';
import type { Editors } from './editor.js';
import type { JobQueue } from './job-queue.js';
import { ProblemList } from './problem-list.js';
import { showSets } from './run-sets.js';
import { RunTable } from './run-table.js';
import { Stepper } from './stepper.js';
import type { Store } from './store.js';
import { verdictLine } from './verdict.js';

/** `ending` is the verdict, at the last step. */
type FrameObserver = (frame?: Frame, ending?: string) => void;

const note = (...content: (Node | string)[]): HTMLElement => element('p', 'note', ...content);

/** Runs the term on the structure whenever the state names a step, and shows that step. */
export class RunPane {
  private readonly queue: JobQueue;
  private readonly problems: ProblemList;
  private readonly table = new RunTable((step) => this.store.update({ step }));
  private readonly stepper = new Stepper((step) => this.store.update({ step }));
  private view?: RunView;
  private isWaiting = false;
  /** A run that the user has just asked for opens where it got stuck. One from the address opens at its step. */
  private isFresh = false;
  /** Whether the exact search has rejected this structure for this term. */
  private isRejected = false;

  constructor(
    private readonly store: Store,
    editors: Editors,
    script: string,
    private readonly onFrame: FrameObserver,
  ) {
    this.queue = queueFor('run', script);
    this.problems = new ProblemList('run', editors, []);
    store.watch(['notation', 'program', 'term', 'structure', 'options'], () => (this.isRejected = false));
    store.watch(RUN_KEYS, () => this.clear());
    store.watch([...RUN_KEYS, 'step'], () => this.refresh());
    const fetchSoon = debounced(() => {
      if (this.view?.window) void this.fetch(store.state.step!);
    });
    store.watch(['show'], fetchSoon);
    onClick('run', () => this.start());
  }

  start(change: Partial<PageState> = {}): void {
    this.store.update({ ...change, step: null });
    this.isFresh = true;
    this.store.update({ step: 0, stage: '2dfa' });
    // So that the arrow keys step, even if the run was started from an editor.
    byId('run').focus();
  }

  private clear(): void {
    this.queue.abandon();
    this.view = undefined;
    this.isWaiting = this.isFresh = false;
    this.problems.show([]);
    this.table.clear();
    showSets([], 0);
    this.stepper.clear();
    byId('run-verdict').replaceChildren();
    this.onFrame();
  }

  private refresh(): void {
    const { step } = this.store.state;
    if (step === null) this.clear();
    else if (!this.view) void this.fetch(step);
    else if (this.view.window) this.showStep(step, this.view.window, this.view.verdict);
  }

  private showStep(step: number, shown: RunWindow, verdict: string): void {
    if (step > shown.length) return this.store.update({ step: shown.length });
    this.stepper.show(step, shown.length);
    const frame = shown.frames[step - shown.frames[0].step] as Frame | undefined;
    if (!frame) return void this.fetch(step);
    showSets(shown.sets, step);
    this.table.show(shown, step);
    this.onFrame(frame, step === shown.length ? verdict : undefined);
  }

  /** One request at a time: a slider that is dragged skips the windows that it has passed meanwhile. */
  private async fetch(step: number): Promise<void> {
    if (this.isWaiting) return;
    this.isWaiting = true;
    const input = { ...this.store.state, step };
    const outcome = await this.queue.ask('run', input);
    this.isWaiting = false;
    if ('problem' in outcome) return this.fail(outcome.problem);
    const { value: view } = outcome;
    if (!this.view)
      byId('run-verdict').replaceChildren(
        verdictLine(view),
        ...this.explanation(view),
        ...this.aboutPromises(view),
      );
    this.view = view;
    this.problems.show(view.problem ? [view.problem] : []);
    this.isRejected ||= view.verdict === 'reject' && !view.assumes;
    const opensAtEnd = this.isFresh && view.verdict === 'stuck';
    this.isFresh = false;
    if (opensAtEnd) this.store.update({ step: view.window!.length });
    this.refresh();
    if (view.window && input.show !== this.store.state.show) void this.fetch(this.store.state.step!);
  }

  private fail(problem: Problem): void {
    this.store.update({ step: null });
    this.problems.show([problem]);
  }

  private aboutPromises({ assumes }: RunView): HTMLElement[] {
    const again = (promises: boolean, text: string): HTMLElement =>
      button('link', () => this.start({ promises }), text);
    if (assumes) return [note('If a promise is false, this may be wrong. ', again(false, 'Ignore promises'))];
    return this.store.state.promises ? [] : [note('Promises are ignored. ', again(true, 'Believe them'))];
  }

  private explanation({ verdict, details, failures }: RunView): HTMLElement[] {
    const greedy = (text: string): HTMLElement =>
      note(button('', () => this.start({ choice: 'first' }), text));
    if (verdict === 'reject') return [greedy('See where a greedy run gets stuck')];
    if (verdict === 'stuck') {
      const search = button('link', () => this.start({ choice: 'search' }), 'Run the exact search');
      return [
        element('ul', 'failures', ...failures.map((line) => element('li', '', line))),
        this.isRejected ? note('Every other choice fails too.') : note(...details, ' ', search),
      ];
    }
    const mayBeGreedy = verdict === 'unknown' && this.store.state.choice === 'search';
    return [...details.map((line) => note(line)), ...(mayBeGreedy ? [greedy('Try one greedy run')] : [])];
  }
}
