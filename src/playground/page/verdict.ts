import type { VerdictView } from '../protocol.js';
import { element } from './dom.js';

export function verdictLine({ verdict, summary }: Pick<VerdictView, 'verdict' | 'summary'>): HTMLElement {
  return element('p', 'verdict-line', element('strong', `verdict ${verdict}`, verdict), ' ', summary);
}
