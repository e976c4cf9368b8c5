import type { Frame } from '../../library/run-frames.js';
import type { AutomatonInput, InputOf, Problem } from '../protocol.js';
import { queueFor } from './activity.js';
import { button, byId, debounced, download, onClick } from './dom.js';
import type { Editors } from './editor.js';
import type { JobQueue } from './job-queue.js';
import { LookAroundMenu } from './look-around-menu.js';
import { ProblemList } from './problem-list.js';
import type { Store } from './store.js';
import { Viewport } from './viewport.js';

/** Checks the program and draws its automaton, as one types. */
export class AutomatonPane {
  private readonly viewport = new Viewport('diagram', { home: { part: 'main', spot: 'start' } });
  private readonly queue: JobQueue;
  private readonly problems: ProblemList;
  private readonly lookArounds: LookAroundMenu;
  private readonly svgButton = byId<HTMLButtonElement>('download-svg');
  /** What the latest drawing was asked for, and what the one on show is of. */
  private asked?: AutomatonInput;
  private shown?: AutomatonInput;
  private lit?: { readonly frame: Frame; readonly ending?: string };

  constructor(
    private readonly store: Store,
    editors: Editors,
    script: string,
  ) {
    this.queue = queueFor('automaton', script);
    this.problems = new ProblemList('program', editors, ['program', 'term']);
    this.lookArounds = new LookAroundMenu(store);
    const refreshSoon = debounced(() => void this.refresh());
    store.watch(['notation', 'program', 'term', 'stage', 'lookArounds', 'tab'], () => {
      this.asked = undefined;
      this.queue.abandon();
      refreshSoon();
    });
    store.watch(['step'], () => {
      if (this.asked && this.asked.forRun !== this.input().forRun) refreshSoon();
    });
    onClick('download-svg', () => download(`${this.shown!.stage}.svg`, this.viewport.source!));
    onClick('download-dot', () => void this.download('dot'));
    onClick('download-hoa', () => void this.download('hoa'));
    store.watch(['stage'], () => (byId('download-hoa').hidden = store.state.stage !== 'dfa'));
    onClick('download-json', () => void this.download('json'));
  }

  /** `ending` is the verdict, at the last step of a run. */
  light(frame?: Frame, ending?: string): void {
    this.lit = frame && { frame, ending };
    this.showLit();
  }

  private input(): AutomatonInput {
    const { notation, program, term, stage, lookArounds, step } = this.store.state;
    return { notation, program, term, stage, lookArounds, forRun: step !== null && stage === '2dfa' };
  }

  private async refresh(): Promise<void> {
    const { queue, viewport, svgButton } = this;
    const input = (this.asked = this.input());
    const { tab } = this.store.state;
    const checked = await queue.ask('check', { ...input, needsTerm: tab !== 'compare' });
    this.problems.show('value' in checked ? checked.value : [checked.problem]);
    if ('problem' in checked || tab !== 'run') return this.showNone();
    const drawing = await queue.ask('drawAutomaton', input);
    if ('problem' in drawing) return this.showFailure(drawing.problem);
    const { svg, summary, lookArounds } = drawing.value;
    this.lookArounds.show(lookArounds);
    byId('automaton-summary').textContent = summary;
    if (svg) viewport.show(svg);
    else
      viewport.showMessage(
        'This automaton is too large to lay out. It can still be run, and downloaded as DOT or JSON.',
      );
    this.shown = input;
    svgButton.disabled = !svg;
    this.showLit();
  }

  private showNone(): void {
    byId('automaton-summary').textContent = '';
    this.svgButton.disabled = true;
    this.viewport.setStale(true);
  }

  private showFailure({ message, hint }: Problem): void {
    this.showNone();
    const again = button('', () => void this.refresh(), 'Draw again');
    this.viewport.showMessage(`No diagram: ${message}${hint ? `; ${hint}` : ''}.`, again);
  }

  private showLit(): void {
    const { viewport, shown } = this;
    const { program, term } = this.store.state;
    const isOfRun = shown?.stage === '2dfa' && shown.program === program && shown.term === term;
    const { frame, ending } = (isOfRun && this.lit) || {};
    const state = frame ? [`s${frame.state}`] : [];
    viewport.light('lit', frame ? [...state, frame.transitionId ?? 'start'] : []);
    for (const verdict of ['accept', 'stuck']) viewport.light(verdict, ending === verdict ? state : []);
    // A run stays in the main automaton, which can then have the room that the look-arounds took.
    viewport.setSubject(frame && 'main');
    viewport.follow(state[0]);
  }

  private async download(format: InputOf<'automatonFile'>['format']): Promise<void> {
    const input = this.input();
    const file = await this.queue.ask('automatonFile', { ...input, format });
    if ('value' in file) download(`${input.stage}.${format}`, file.value);
    else this.problems.show([file.problem]);
  }
}
