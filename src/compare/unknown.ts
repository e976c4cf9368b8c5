import type { Unknown } from '../support/errors.js';

/** What a search that found nothing has shown of the sides. */
export function claimText(subset: boolean): string {
  return subset ? 'the right accepts all that the left does' : 'they agree';
}

export function unproved(shown: string): Unknown {
  return {
    verdict: 'unknown',
    reason: `no proof was found, but ${shown}`,
    advice: 'search further with --up-to',
  };
}
