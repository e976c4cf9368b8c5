import { checkLayoutSize } from '../../render/layout-size.js';
import { layOut } from './graphviz.js';

export interface ImageOptions {
  /** How long Graphviz may take. 60 by default. */
  readonly timeoutSeconds?: number;
}

/** The picture that `dot` describes, as the bytes of a file. It needs nothing installed beyond this package. */
export async function drawImage(
  dot: string,
  format: 'svg' | 'png',
  { timeoutSeconds = 60 }: ImageOptions = {},
): Promise<Uint8Array> {
  checkLayoutSize(dot);
  const svg = await layOut(dot, timeoutSeconds);
  if (format === 'svg') return new TextEncoder().encode(svg);
  const { rasterise } = await import('./rasterise.js');
  return rasterise(svg);
}
