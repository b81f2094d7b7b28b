// The script that runs inside the worker. It gets one job at a time.
import { Engine } from '../engine/engine.js';
import { toFailure } from '../engine/failure.js';
import type { Progress } from '../types.js';
import { buffersIn, nodeThreads, type Reply, type Request } from './messages.js';

interface Port {
  postMessage(reply: Reply, transfer: ArrayBuffer[]): void;
  addEventListener(type: 'message', listener: (event: { data: Request }) => void): void;
}

const port = (nodeThreads()?.parentPort ?? globalThis) as unknown as Port;
const send = (reply: Reply): void => port.postMessage(reply, buffersIn(reply));
const onProgress = (progress: Progress): void => send({ progress });

let engine: Engine | undefined;

port.addEventListener('message', async ({ data: { module, job, wantsProgress } }) => {
  // An idle thread collects no garbage, so a large job's memory returns only when the thread ends.
  const isSpent = (): boolean => engine?.isRenewing ?? false;
  try {
    engine ??= await Engine.start(module);
    const result = engine.run({ job, control: wantsProgress ? { onProgress } : {} });
    send({ result, spent: isSpent() });
  } catch (error) {
    send({ failure: toFailure(error), spent: isSpent() });
  }
});
