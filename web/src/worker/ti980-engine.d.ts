// The script that emscripten makes of web/engine.
declare module "ti980-engine" {
  export interface EngineModule {
    HEAPU8: Uint8Array<ArrayBuffer>;
    [name: `_${string}`]: ((...operands: number[]) => number) | undefined;
  }

  export default function createModule(options: { wasmBinary: ArrayBuffer }): Promise<EngineModule>;
}
