import { byId, onClick } from './dom.js';

/** Where a key or a button leads from a step, in a run of some length. */
type Move = (step: number, length: number) => number;

const first: Move = () => 0;
const back: Move = (step) => step - 1;
const forward: Move = (step) => step + 1;
const last: Move = (_, length) => length;

const BUTTONS = Object.entries({
  'step-first': first,
  'step-back': back,
  'step-forward': forward,
  'step-last': last,
});
/** A presenter's remote control sends Page Up and Page Down. */
const KEYS = new Map(
  Object.entries({
    Home: first,
    ArrowLeft: back,
    PageUp: back,
    ArrowRight: forward,
    PageDown: forward,
    End: last,
  }),
);
/** These have their own use for the keys. */
const OWN_KEYS = '.cm-editor, input:not([type=range]), select, [role=tab], [role=separator], dialog';

/** The buttons, the slider and the keys that move through a run. */
export class Stepper {
  private readonly host = byId<HTMLFieldSetElement>('stepper');
  private readonly slider = byId<HTMLInputElement>('step-slider');
  private step = 0;
  private length = 0;

  constructor(private readonly goTo: (step: number) => void) {
    for (const [id, move] of BUTTONS) onClick(id, () => this.make(move));
    this.slider.addEventListener('input', () => goTo(this.slider.valueAsNumber));
    addEventListener('keydown', (event) => {
      const { key, target, shiftKey, ctrlKey, metaKey, altKey } = event;
      const isFree = !(shiftKey || ctrlKey || metaKey || altKey || (target as Element).closest(OWN_KEYS));
      if (!isFree || !KEYS.has(key) || this.host.disabled || !this.host.offsetParent) return;
      event.preventDefault();
      this.make(KEYS.get(key)!);
    });
  }

  clear(): void {
    this.show(0, 0);
    this.host.disabled = true;
    byId('step-count').textContent = '';
  }

  show(step: number, length: number): void {
    Object.assign(this, { step, length });
    this.host.disabled = false;
    this.slider.max = String(length);
    this.slider.valueAsNumber = step;
    byId('step-count').textContent = `${step.toLocaleString('en')} of ${length.toLocaleString('en')}`;
    // Not `disabled`, which would take the focus from a button that has just reached the end.
    for (const [id, move] of BUTTONS) byId(id).ariaDisabled = String(this.target(move) === step);
  }

  private target(move: Move): number {
    return Math.max(0, Math.min(move(this.step, this.length), this.length));
  }

  private make(move: Move): void {
    this.goTo(this.target(move));
  }
}
