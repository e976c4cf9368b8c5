import type { ElementName } from '../../structures/world.js';
import type { Run } from './result.js';

export const CERTIFICATE_FORMAT = {
  name: 'detldl-certificate',
  version: 1,
  description: 'a certificate',
} as const;

export type CertificateStep =
  /** A step forward, by the registers that it writes. `module` is for the reader: a step has no name. */
  { readonly module?: string; readonly set: Readonly<Record<string, ElementName>> } | { readonly back: true };

/** The steps that a run makes outside tests, from the state in which all registers are empty. */
export interface Certificate {
  readonly format: typeof CERTIFICATE_FORMAT.name;
  readonly version: typeof CERTIFICATE_FORMAT.version;
  readonly steps: readonly CertificateStep[];
}

export function certificateOf(run: Run): Certificate {
  const steps = Array.from(run, ({ direction, action, writes }): CertificateStep =>
    direction === 'back' ? { back: true } : { module: action!, set: Object.fromEntries(writes) },
  );
  return { format: CERTIFICATE_FORMAT.name, version: CERTIFICATE_FORMAT.version, steps };
}

/** JSON, one step a line. */
export function certificateText({ format, version, steps }: Certificate): string {
  const lines = steps.map((step) => `\n  ${JSON.stringify(step)}`).join(',');
  return `{"format": "${format}", "version": ${version}, "steps": [${lines}\n]}\n`;
}
