// Jobs on the calling thread, in one engine that starts at first use.
import { snapshot } from '../calls.js';
import { compile } from './compile.js';
import { Engine } from './engine.js';
import type { Call, Kind, Results } from './job.js';

let started: Promise<Engine> | undefined;
let ready: Engine | undefined;

export function sharedEngine(): Promise<Engine> {
  started ??= compile()
    .then(async (module) => {
      ready = await Engine.start(module);
      return ready;
    })
    .catch((error: unknown) => {
      started = undefined;
      throw error;
    });
  return started;
}

export async function perform<K extends Kind>(call: Call<K>): Promise<Results[K]> {
  const { control } = call;
  // With no signal and no callback, nobody can tell that the job ran at once, and it saves a copy.
  if (ready && !control.signal && !control.onProgress) return ready.run(call);
  const job = snapshot(call.job);
  return (await sharedEngine()).run({ job, control });
}
