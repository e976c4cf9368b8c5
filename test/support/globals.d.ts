/** Loads a package outside jest's sandbox. `scripts/jest-environment.js` defines it. */
declare const requireOutside: NodeJS.Require;
