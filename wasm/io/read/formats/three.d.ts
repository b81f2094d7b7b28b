// The little of three.js that the reader uses; its own types would bring a physics engine along.
declare module 'three/addons/loaders/PLYLoader.js' {
  export class PLYLoader {
    setCustomPropertyNameMapping(mapping: Record<string, string[]>): void;
    parse(data: ArrayBuffer | string): { getAttribute(name: string): { array: ArrayLike<number> } };
  }
}
