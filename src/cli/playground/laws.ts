import type { PageState, Sample } from '../../playground/state.js';

/** A heading, or a law: its sentence, and under it the command that checks it. */
const ENTRY =
  /^## (?<heading>[^.\n]+)|^# (?<title>.+)\n# +detldl equiv '(?<left>[^']+)' '(?<right>[^']+)'(?<options>[^#\n]*)/gm;

/** The laws that stand in the comments of samples/laws.dldl, as samples for the page. */
export function lawsIn(text: string): Sample[] {
  const program = `${text.replace(/^#.*\n/gm, '').trim()}\n`;
  const laws: Sample[] = [];
  let group = 'Laws';
  for (const match of text.matchAll(ENTRY)) {
    const { heading, title, left, right, options } = match.groups!;
    if (heading) {
      group = `Laws: ${heading.toLowerCase()}`;
      continue;
    }
    const declared = options.includes(' -f ');
    const on = (/--on (\w+)/.exec(options)?.[1] ?? 'paths') as PageState['on'];
    const subset = options.includes('--subset');
    laws.push({
      group,
      title,
      state: { tab: 'compare', left, right, on, subset, declared, ...(declared && { program }) },
    });
  }
  return laws;
}
