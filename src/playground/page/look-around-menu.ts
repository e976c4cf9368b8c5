import type { Drawing } from '../protocol.js';
import { byId } from './dom.js';
import type { Store } from './store.js';

const MAX_TITLE_LENGTH = 70;

/** Chooses which look-arounds the diagram has. It is hidden if there are none. */
export class LookAroundMenu {
  private readonly menu = byId<HTMLSelectElement>('look-arounds');

  constructor(store: Store) {
    this.menu.addEventListener('change', () => {
      const { value } = this.menu;
      store.update({ lookArounds: value === 'all' || value === 'none' ? value : Number(value) });
    });
  }

  show({ titles = [], drawn = 'all' }: Partial<Drawing['lookArounds']> = {}): void {
    const clipped = (title: string): string =>
      title.length > MAX_TITLE_LENGTH ? `${title.slice(0, MAX_TITLE_LENGTH)}…` : title;
    this.menu.hidden = titles.length === 0;
    this.menu.replaceChildren(
      new Option('with look-arounds', 'all'),
      new Option('no look-arounds', 'none'),
      ...titles.map((title, at) => new Option(`only ${clipped(title)}`, String(at + 1))),
    );
    this.menu.value = String(drawn);
  }
}
