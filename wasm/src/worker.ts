// The functions in a worker.
export * from './functions.js';
