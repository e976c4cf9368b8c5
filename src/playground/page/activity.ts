import type { Progress } from '../../support/budget.js';
import { counted } from '../../support/wording.js';
import { button, byId, element } from './dom.js';
import { JobQueue } from './job-queue.js';

/** Work that ends sooner than this shows no sign, so that typing causes no flicker. */
const QUIET_MILLISECONDS = 400;

/** A queue for the pane `name`. Long work is shown in its `name-activity`, and ends by the button there or Escape. */
export function queueFor(name: string, script: string): JobQueue {
  const host = byId(`${name}-activity`);
  const text = element('span', 'activity-text');
  let timer: number | undefined;
  const queue = new JobQueue(script, {
    setBusy(isBusy) {
      clearTimeout(timer);
      text.textContent = 'working…';
      host.parentElement!.ariaBusy = String(isBusy);
      if (isBusy) timer = window.setTimeout(() => (host.hidden = false), QUIET_MILLISECONDS);
      else host.hidden = true;
    },
    showProgress({ task, states }: Progress) {
      text.textContent = states > 0 ? `${task}: ${counted(states, 'state')}` : `${task}…`;
    },
  });
  host.append(
    element('span', 'spinner'),
    text,
    button('', () => queue.cancel(), 'Cancel'),
  );
  addEventListener('keydown', ({ key }) => {
    if (key === 'Escape' && !host.hidden) queue.cancel();
  });
  return queue;
}
