import type { PageState, Sample } from '../state.js';
import { byId, element } from './dom.js';
import type { Store } from './store.js';

/** A sample counts as open while these are as it set them. */
const TEXTS = ['tab', 'notation', 'program', 'term', 'structure', 'left', 'right', 'on', 'subset'] as const;
/** What suited the last program may not suit a sample. */
const AFRESH: Partial<PageState> = {
  notation: 'dldl',
  choice: 'search',
  certificate: '',
  promises: true,
  lookArounds: null,
  show: '',
};

export function connectSampleMenu(
  samples: readonly Sample[],
  store: Store,
  open: (change: Partial<PageState>) => void,
): void {
  const menu = byId<HTMLSelectElement>('samples');
  for (const label of new Set(samples.map(({ group }) => group))) {
    const options = samples.flatMap(({ group, title }, at) =>
      group === label ? new Option(title, String(at)) : [],
    );
    menu.append(Object.assign(element('optgroup', '', ...options), { label }));
  }
  // The questions of invariance and of cost can be put to one program after another.
  const stateOf = ({ state }: Sample): Partial<PageState> =>
    ['invariance', 'explain'].includes(store.state.tab) && state.tab === 'run'
      ? { ...state, tab: store.state.tab }
      : state;
  menu.addEventListener('change', () =>
    open({ ...AFRESH, ...stateOf(samples[Number(menu.value)]), step: null }),
  );
  store.watch(TEXTS, () => {
    const at = samples
      .map(stateOf)
      .findIndex((state) => TEXTS.every((key) => !(key in state) || state[key] === store.state[key]));
    menu.value = at < 0 ? '' : String(at);
  });
}
