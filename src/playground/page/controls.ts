import { type PageState, TABS } from '../state.js';
import { byId } from './dom.js';
import type { Store } from './store.js';

/** Ties each form control to the part of the state that its `name` says. */
export function connectControls(store: Store): void {
  for (const control of document.querySelectorAll<HTMLInputElement>('[name]:is(input, select)')) {
    const key = control.name as keyof PageState;
    store.watch([key], () => show(control, store.state[key]));
    control.addEventListener('input', () => {
      if (control.validity.valid) store.update({ [key]: valueOf(control) });
    });
  }
  store.watch(['choice'], () => (byId('seed-field').hidden = store.state.choice !== 'random'));
  store.watch(['certificate'], () => (byId('replay-choice').hidden = store.state.certificate === ''));
  store.watch(['notation'], () => {
    for (const control of document.querySelectorAll<HTMLElement>('[data-terms-only]'))
      control.hidden = store.state.notation !== 'dldl';
  });
  connectTabs(store);
}

function valueOf({ type, checked, value }: HTMLInputElement): boolean | number | string {
  return type === 'checkbox' ? checked : type === 'number' ? Number(value) : value;
}

function show(control: HTMLInputElement, value: unknown): void {
  if (control.type === 'checkbox') control.checked = value === true;
  else if (control.type === 'radio') control.checked = value === control.value;
  else if (valueOf(control) !== value || control.value === '') control.value = String(value);
}

function connectTabs(store: Store): void {
  TABS.forEach((tab, at) => {
    const control = byId(`${tab}-tab`);
    control.addEventListener('click', () => store.update({ tab }));
    control.addEventListener('keydown', ({ key }) => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      const other = TABS.at((at + (key === 'ArrowLeft' ? -1 : 1)) % TABS.length)!;
      store.update({ tab: other });
      byId(`${other}-tab`).focus();
    });
    store.watch(['tab'], () => {
      const isOpen = store.state.tab === tab;
      Object.assign(control, { ariaSelected: String(isOpen), tabIndex: isOpen ? 0 : -1 });
    });
  });
  store.watch(['tab'], () => {
    for (const part of document.querySelectorAll<HTMLElement>('[data-tab]'))
      part.hidden = !part.matches(`[data-tab~="${store.state.tab}"]`);
  });
}
