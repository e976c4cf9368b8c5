import * as certificates from '../run/record/certificate.js';
import type { Certificate } from '../run/record/certificate.js';
import type { Run } from '../run/record/result.js';
import { wrongArgument } from './arguments.js';
import { within } from './calls.js';
import { asRun } from './copies.js';

/** The steps of a run, as plain data that `replay` can check. */
export function certificateOf(run: Run): Certificate {
  return within({}, () => certificates.certificateOf(asRun(run)));
}

/** The text of a certificate file: JSON, one step a line. */
export function certificateText(certificate: Certificate): string {
  return within({}, () => certificates.certificateText(checkedCertificate(certificate)));
}

/** Only its outline. `readCertificate` validates the steps. */
export function checkedCertificate(value: Certificate): Certificate {
  const { format, version, steps } = Object(value) as Partial<Certificate>;
  if (typeof format === 'string' && typeof version === 'number' && Array.isArray(steps)) return value;
  throw wrongArgument('the certificate', 'a Certificate from certificateOf or readCertificate', value);
}
