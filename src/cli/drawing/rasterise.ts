import { createRequire } from 'node:module';
import { Resvg } from '@resvg/resvg-js';

/** As wide as the Helvetica that the layout is measured in, and it has the logical symbols. */
const FONT_FAMILY = 'DejaVu Sans Condensed';
/** The build copies the file into dist/, and the `imports` of package.json lead there, from above dist/cli/. */
const FONT_FILE = '#font';
/** Scripts that the bundled font lacks. Looking through the system's fonts is slow, so it is done only for these. */
const OTHER_SCRIPTS = /[\u0900-\u1cff\u2c00-\ufffc]/;

const ZOOM = 2;
const MAX_PIXELS = 40e6;
const MAX_SIDE = 32_000;

export function rasterise(svg: string): Uint8Array {
  const font = {
    fontFiles: [createRequire(new URL('..', import.meta.url)).resolve(FONT_FILE)],
    loadSystemFonts: OTHER_SCRIPTS.test(svg),
    defaultFontFamily: FONT_FAMILY,
    sansSerifFamily: FONT_FAMILY,
  };
  const { width, height } = new Resvg(svg, { font: { loadSystemFonts: false }, logLevel: 'off' });
  const zoom = Math.min(ZOOM, Math.sqrt(MAX_PIXELS / (width * height)), MAX_SIDE / Math.max(width, height));
  return new Resvg(svg, { font, background: 'white', fitTo: { mode: 'zoom', value: zoom }, logLevel: 'off' })
    .render()
    .asPng();
}
