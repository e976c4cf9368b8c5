import { checkString, oneOf, wrongArgument } from '../../library/arguments.js';
import { withinAsync } from '../../library/calls.js';
import { checkLayoutSize } from '../../library/layout-size.js';
import { layOut } from './graphviz.js';

export type ImageFormat = 'svg' | 'png';

export interface ImageOptions {
  /** How long Graphviz may take. 60 by default. */
  readonly timeoutSeconds?: number;
  /** Stops Graphviz, and rejects the promise with the signal's `reason`. */
  readonly signal?: AbortSignal;
}

const DEFAULT_TIMEOUT_SECONDS = 60;

/** The picture that `dot` describes, as the bytes of a file. It needs nothing installed beyond this package. */
export function drawImage(dot: string, format: ImageFormat, options: ImageOptions = {}): Promise<Uint8Array> {
  return withinAsync(options, async () => {
    const { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, signal } = options;
    checkString('the DOT', dot);
    oneOf(['svg', 'png'])('format', format);
    if (signal && !(signal instanceof AbortSignal)) throw wrongArgument('signal', 'an AbortSignal', signal);
    checkLayoutSize(dot);
    const svg = await layOut(dot, { timeoutSeconds, signal });
    if (format === 'svg') return new TextEncoder().encode(svg);
    const { rasterise } = await import('./rasterise.js');
    return rasterise(svg);
  });
}
