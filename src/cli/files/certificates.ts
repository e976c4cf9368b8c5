import { certificateOf, certificateText } from '../../library/certificates.js';
import type { Certificate, Run } from '../../library/types.js';
import { MAX_DATA_BYTES } from '../../support/size-limits.js';
import type { Session } from '../session.js';
import { displayName, readText } from './input.js';
import { writeOutput } from './output.js';

export async function loadCertificate(file: string, session: Session): Promise<Certificate> {
  const text = readText(file, MAX_DATA_BYTES);
  // Most runs read no certificate, and need not wait for its validator to load.
  const { readCertificate } = await import('../../library/replay.js');
  return session.withWatchdog(() => readCertificate(text, displayName(file)));
}

export function writeCertificate(file: string, run: Run): void {
  writeOutput(file, certificateText(certificateOf(run)));
}
