import type { Frame, RunWindow } from '../../library/run-frames.js';
import { byId, element } from './dom.js';

const MAX_COLUMNS = 60;

/** The registers after each step of a window, with the row of the present step marked. A quiet step has a row only then. */
export class RunTable {
  private readonly host = byId('run-table');
  private shown?: RunWindow;
  private rows: HTMLTableRowElement[] = [];

  constructor(private readonly goTo: (step: number) => void) {}

  clear(): void {
    this.shown = undefined;
    this.host.replaceChildren();
  }

  show(shown: RunWindow, step: number): void {
    if (shown !== this.shown) this.build(shown);
    const present = step - shown.frames[0].step;
    this.rows.forEach((row, at) => {
      row.ariaCurrent = at === present ? 'step' : null;
      row.hidden = at !== present && Boolean(shown.frames[at].isQuiet);
      row.classList.toggle('ahead', at > present);
    });
    this.scrollTo(this.rows[present]);
  }

  /** Shows more of the past than of the future, and goes right only as far as what the step wrote. */
  private scrollTo(row: HTMLElement): void {
    const { clientWidth, clientHeight } = this.host;
    const written = [...row.querySelectorAll<HTMLElement>('.written')].at(-1);
    this.host.scrollTo(
      written ? written.offsetLeft + written.offsetWidth - clientWidth : 0,
      row.offsetTop + row.offsetHeight - (2 / 3) * clientHeight,
    );
  }

  private build(shown: RunWindow): void {
    const registers = shown.registers.slice(0, MAX_COLUMNS);
    const hidden = shown.registers.length - registers.length;
    const headings = ['step', 'move', 'state'].map((text) => element('th', 'fixed', text));
    headings.push(...registers.map((register) => element('th', '', register)));
    if (hidden > 0) headings.push(element('th', 'fixed', `and ${hidden} more`));
    this.shown = shown;
    this.rows = shown.frames.map((frame) => this.row(frame, registers));
    const head = element('thead', '', element('tr', '', ...headings));
    this.host.replaceChildren(element('table', '', head, element('tbody', '', ...this.rows)));
  }

  private row({ step, move, state, cells }: Frame, registers: readonly string[]): HTMLTableRowElement {
    const held = new Map(cells.map((cell) => [cell.register, cell]));
    const values = registers.map((register) => {
      const cell = held.get(register);
      return element('td', cell?.isWritten ? 'written' : '', cell?.text ?? '·');
    });
    const fixed = [String(step), move, String(state)].map((text) => element('td', '', text));
    const row = element('tr', '', ...fixed, ...values);
    row.addEventListener('click', () => this.goTo(step));
    return row;
  }
}
