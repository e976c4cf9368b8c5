import { instance } from '@viz-js/viz';
import { checkLayoutSize } from '../../library/layout-size.js';
import { InputError } from '../../support/errors.js';
import { remembered } from './remembered.js';
import { withTextWidths } from './text-widths.js';

let graphviz: ReturnType<typeof instance> | undefined;

/** SVG, or undefined if the graph is too large. Most edits leave the graph as it was, and cost no layout. */
export const layOut = remembered(
  (dot: string) => [dot],
  async (dot): Promise<string | undefined> => {
    try {
      checkLayoutSize(dot);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
    const viz = await (graphviz ??= instance());
    try {
      const { output, errors } = viz.renderFormats(dot, ['svg', 'json']);
      if (!output) throw new Error(errors.find(({ level }) => level === 'error')?.message);
      return withTextWidths(output.svg, output.json);
    } catch (error) {
      // After a trap, its memory cannot be trusted.
      graphviz = undefined;
      throw new InputError(`Graphviz could not draw the diagram: ${(error as Error).message}`);
    }
  },
);
