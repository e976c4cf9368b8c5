import { type Certificate, certificateOf, certificateText } from '../run/certificate.js';
import type { Run } from '../run/result.js';
import { MAX_DATA_BYTES } from '../support/size-limits.js';
import { displayName, readText } from './input-files.js';
import { writeOutput } from './output-files.js';
import type { Session } from './session.js';

export async function loadCertificate(file: string, session: Session): Promise<Certificate> {
  const text = readText(file, MAX_DATA_BYTES);
  // Most runs read no certificate, and need not wait for its validator to load.
  const { readCertificate } = await import('../run/read-certificate.js');
  return session.bounded(() => readCertificate(text, displayName(file)));
}

export function writeCertificate(file: string, run: Run): void {
  writeOutput(file, certificateText(certificateOf(run)));
}
