import { fragmentOf, stateOf } from '../address.js';
import { BLANK_STATE, type PageState } from '../state.js';
import { byId, debounced, onClick } from './dom.js';
import { notify } from './notice.js';
import type { Store } from './store.js';

const KEYS = Object.keys(BLANK_STATE) as (keyof PageState)[];
const COPIED_MILLISECONDS = 4000;

/** The state that the address holds. If it holds none, or is damaged, `start`. */
export async function stateInAddress(start: PageState): Promise<PageState> {
  notify('');
  try {
    return location.hash === '' ? start : await stateOf(location.hash);
  } catch (error) {
    notify(`The page has opened afresh: ${(error as Error).message}.`);
    return start;
  }
}

/** Keeps the address and the state alike. */
export class AddressBar {
  /** Packing takes a moment, and an older state must not be written after a newer one. */
  private writing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: Store,
    start: PageState,
  ) {
    const first = store.state;
    const writeSoon = debounced(() => void this.write());
    store.watch(KEYS, () => store.state !== first && writeSoon());
    addEventListener('popstate', async () => store.update(await stateInAddress(start)));
    onClick('copy-link', () => void this.copy());
  }

  /** Makes the change so that the browser's Back undoes it. */
  navigate(change: Partial<PageState>): void {
    this.writing = this.write().then(() => history.pushState(null, ''));
    this.store.update(change);
  }

  /** False if the state is too large, and the address has been emptied. */
  private write(): Promise<boolean> {
    const { state } = this.store;
    const written = this.writing.then(async () => {
      const fragment = await fragmentOf(state);
      history.replaceState(null, '', fragment ?? '#');
      return fragment !== undefined;
    });
    // A browser may refuse one write, if they come too fast, and take the next.
    this.writing = written.catch(() => undefined);
    return written;
  }

  private async copy(): Promise<void> {
    if (!(await this.write())) return notify('The program and the structure are too large for an address.');
    try {
      await navigator.clipboard.writeText(location.href);
      byId('copy-status').textContent = 'Copied';
      setTimeout(() => byId('copy-status').replaceChildren(), COPIED_MILLISECONDS);
    } catch {
      notify('The browser did not allow copying. The link is in its address bar.');
    }
  }
}
