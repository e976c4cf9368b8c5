import type { Report } from '../../library/reports/report.js';
import type { VerdictView } from '../protocol.js';

/** The page's limits cannot be raised, so after `unknown` it gives `advice` of its own. */
export function verdictView({ verdict, summary = '', lines }: Report, advice: string): VerdictView {
  return { verdict, summary, details: verdict === 'unknown' ? [advice] : (lines?.() ?? []) };
}
