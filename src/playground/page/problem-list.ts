import type { Field, Problem } from '../protocol.js';
import { button, byId, element } from './dom.js';
import type { Editors } from './editor.js';

const MAX_LISTED = 20;
const MAX_MESSAGE_LENGTH = 600;

/** The problems of one pane: listed in `name-problems`, and underlined in the editors of `fields`. */
export class ProblemList {
  private readonly host: HTMLElement;

  constructor(
    name: string,
    private readonly editors: Editors,
    private readonly fields: readonly Field[],
  ) {
    this.host = byId(`${name}-problems`);
  }

  show(problems: readonly Problem[]): void {
    for (const own of this.fields) this.editors[own].mark(problems.filter(({ field }) => field === own));
    this.host.replaceChildren(...problems.slice(0, MAX_LISTED).map((problem) => this.entry(problem)));
  }

  private entry({ severity, message, hint, field, place }: Problem): HTMLElement {
    const entry = element('p', `problem ${severity}`, element('strong', '', severity), ' ');
    if (field && place?.line !== undefined) {
      const isOnly = field === this.fields[0] && field !== 'left';
      const where = `${isOnly ? '' : `${field}, `}line ${place.line}`;
      entry.append(
        button('link', () => this.editors[field].goTo(place), where),
        ' ',
      );
    }
    entry.append(shortened(place?.pointer ? `at ${place.pointer}: ${message}` : message));
    if (hint) entry.append(element('span', 'hint', shortened(hint)));
    return entry;
  }
}

/** A message may quote a name, and a name may be very long. */
function shortened(text: string): string {
  return text.length > MAX_MESSAGE_LENGTH ? `${text.slice(0, MAX_MESSAGE_LENGTH)}…` : text;
}
