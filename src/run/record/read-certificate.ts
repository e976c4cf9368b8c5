import * as z from 'zod/mini';
import { checkFormat, checkShape } from '../../support/json-shape.js';
import { parseJson } from '../../support/json.js';
import { CERTIFICATE_FORMAT, type Certificate, type CertificateStep } from './certificate.js';

const FILE = z.strictObject({ format: z.string(), version: z.int(), steps: z.array(z.unknown()) });
const BACK = z.strictObject({ back: z.literal(true) });
const FORWARD = z.strictObject({ module: z.optional(z.string()), set: z.object({}) });
const ELEMENT = z.union([z.string(), z.int(), z.strictObject({ label: z.string() })]);

export function readCertificate(text: string, file?: string): Certificate {
  const value = parseJson(text, file);
  checkFormat(value, CERTIFICATE_FORMAT, file);
  const steps = checkShape(FILE, value, file).steps.map((step, index): CertificateStep => {
    const at = ['steps', index];
    if (typeof step === 'object' && step !== null && 'back' in step) return checkShape(BACK, step, file, at);
    const { module } = checkShape(FORWARD, step, file, at);
    // Entry by entry, since a schema for records would drop a register called `__proto__`.
    const writes = Object.entries((step as { set: object }).set).map(([register, written]) => {
      const element =
        typeof written === 'string' ? written : checkShape(ELEMENT, written, file, [...at, 'set', register]);
      return [register, typeof element === 'number' ? String(element) : element] as const;
    });
    return { ...(module !== undefined && { module }), set: Object.fromEntries(writes) };
  });
  return { format: CERTIFICATE_FORMAT.name, version: CERTIFICATE_FORMAT.version, steps };
}
