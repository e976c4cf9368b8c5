import { byId } from './dom.js';

/** Shows a line across the top of the page. The empty text takes it away. */
export function notify(text: string): void {
  byId('notice').hidden = text === '';
  byId('notice-text').textContent = text;
}
