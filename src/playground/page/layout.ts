import { byId, onClick } from './dom.js';

const PERCENT_PER_KEY = 4;
const KEYS = new Map(Object.entries({ ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }));

export function connectLayout(): void {
  connectDividers();
  const toggle = byId('hide-editors');
  onClick(toggle.id, () => (toggle.ariaPressed = String(toggle.ariaPressed !== 'true')));
}

/** Lets each divider be dragged, or moved by the arrow keys. It sets `--share` of the pane before it. */
function connectDividers(): void {
  for (const divider of document.querySelectorAll<HTMLElement>('[role=separator]')) {
    const moveTo = (percent: number): void => {
      const share = Math.max(Number(divider.ariaValueMin), Math.min(percent, Number(divider.ariaValueMax)));
      divider.ariaValueNow = share.toFixed(1);
      (divider.previousElementSibling as HTMLElement).style.setProperty('--share', `${share}%`);
    };
    moveTo(Number(divider.ariaValueNow));
    divider.addEventListener('keydown', (event) => {
      if (!KEYS.has(event.key)) return;
      event.preventDefault();
      moveTo(Number(divider.ariaValueNow) + PERCENT_PER_KEY * KEYS.get(event.key)!);
    });
    divider.addEventListener('pointerdown', ({ pointerId }) => divider.setPointerCapture(pointerId));
    divider.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
      if (!divider.hasPointerCapture(pointerId)) return;
      const { x, y, width, height } = divider.parentElement!.getBoundingClientRect();
      moveTo(100 * (divider.ariaOrientation === 'vertical' ? (clientX - x) / width : (clientY - y) / height));
    });
  }
}
