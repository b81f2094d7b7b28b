// Modules that scripts/lib/bundle.mjs supplies at build time.

/** Emscripten's JavaScript for wasm/bindings.cpp. */
declare module 'generated:glue' {
  export default function createBindings(hooks: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ): object;
  }): Promise<import('./engine/core.js').Bindings>;
}

/** The WebAssembly binary: split as engine/streams.ts says, deflated, and then in base64. */
declare module 'generated:binary' {
  export const packed: string;
  export const byteLength: number;
  export const codeEnd: number;
  export const streamStarts: number[];
}

/** worker/thread.ts, bundled into a script. */
declare module 'generated:thread' {
  const source: string;
  export default source;
}

/** engine/here.ts for the main entry, and worker/queue.ts for the worker's. */
declare module 'generated:perform' {
  export const perform: typeof import('./engine/here.js').perform;
}
