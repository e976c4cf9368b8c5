import process from 'node:process';

// No test uses the network, and with this set, each of the hundreds of commands would first read all its certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  maxWorkers: '100%',
  testTimeout: 120_000,
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '\\.ts$': '<rootDir>/scripts/jest-transform.js' },
  testEnvironment: '<rootDir>/scripts/jest-environment.js',
};
