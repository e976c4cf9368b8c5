import type { Verdict } from '../protocol.js';
import { element } from './dom.js';

export function verdictLine({ verdict, summary }: Pick<Verdict, 'verdict' | 'summary'>): HTMLElement {
  return element('p', 'verdict-line', element('strong', `verdict ${verdict}`, verdict), ' ', summary);
}
