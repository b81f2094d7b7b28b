// Fails to compile when a package's types bring in the globals of Node or of the DOM.

// @ts-expect-error
export type NodeProcess = typeof process;
// @ts-expect-error
export type DomDocument = typeof document;
