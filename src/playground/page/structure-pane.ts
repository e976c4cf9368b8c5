import type { Frame } from '../../library/run-frames.js';
import { queueFor } from './activity.js';
import { byId, debounced } from './dom.js';
import type { Editors } from './editor.js';
import type { JobQueue } from './job-queue.js';
import { ProblemList } from './problem-list.js';
import { TAG_OVERHANG, tagElements } from './register-tags.js';
import type { Store } from './store.js';
import { Viewport } from './viewport.js';

/** Reads and draws the structure. It is laid out once, so that nothing but the marks moves from step to step. */
export class StructurePane {
  private readonly viewport = new Viewport('structure-picture', { margin: TAG_OVERHANG / 2 });
  private readonly queue: JobQueue;
  private readonly problems: ProblemList;
  private frame?: Frame;

  constructor(
    private readonly store: Store,
    editors: Editors,
    script: string,
  ) {
    this.queue = queueFor('structure', script);
    this.problems = new ProblemList('structure', editors, ['structure']);
    const refreshSoon = debounced(() => void this.refresh());
    store.watch(['notation', 'program', 'term', 'structure', 'options'], () => {
      this.queue.abandon();
      refreshSoon();
    });
    // Tags are placed by measuring, which cannot be done on a hidden tab.
    store.watch(['tab'], () => this.mark(this.frame));
  }

  mark(frame?: Frame): void {
    const { viewport } = this;
    this.frame = frame;
    const cells = frame?.cells.filter(({ elementId }) => elementId) ?? [];
    // A symmetric relation is drawn with one line for both directions.
    const edges = (frame?.edgeIds ?? []).map((id) =>
      viewport.part(id) ? id : id.replace(/(e\d+)(e\d+)/, '$2$1'),
    );
    viewport.light('lit', [
      ...cells.map(({ elementId }) => elementId!),
      ...(frame?.tupleIds ?? []),
      ...edges,
    ]);
    tagElements(viewport, cells);
    const written = cells.find(({ isWritten }) => isWritten)?.elementId ?? frame?.tupleIds[0];
    if (written || !frame) viewport.follow(written);
  }

  private async refresh(): Promise<void> {
    const { viewport, problems } = this;
    const { notation, program, term, structure, options } = this.store.state;
    const summary = byId('structure-summary');
    if (structure.trim() === '') {
      summary.textContent = '';
      problems.show([]);
      return viewport.showMessage('The structure is drawn here.');
    }
    const drawing = await this.queue.ask('drawStructure', { notation, program, term, structure, options });
    summary.textContent = 'value' in drawing ? drawing.value.summary : '';
    problems.show('value' in drawing ? drawing.value.notes : [drawing.problem]);
    if ('problem' in drawing) return viewport.setStale(true);
    if (drawing.value.svg) viewport.show(drawing.value.svg);
    else viewport.showMessage('This structure is too large to draw. It can still be run on.');
    this.mark(this.frame);
  }
}
