// One face for Node's and the browser's workers. The script is a string in this bundle, because
// no way of naming a second file survives every bundler.
import source from 'generated:thread';
import { buffersIn, nodeThreads, type Reply, type Request } from './messages.js';

export interface Thread {
  /** Starts a job, and keeps Node running until `rest` or `end`. */
  send(request: Request): void;
  rest(): void;
  end(): void;
}

export interface Listener {
  onReply(reply: Reply): void;
  onCrash(error: Error): void;
}

function spawnInNode(
  { Worker }: typeof import('node:worker_threads'),
  { onReply, onCrash }: Listener,
): Thread {
  // The application's flags, such as loaders to preload, are not meant for this script.
  const worker = new Worker(source, { eval: true, execArgv: [] });
  worker.on('message', onReply);
  worker.on('error', onCrash);
  worker.on('exit', (code) => onCrash(new Error(`linkcover's worker exited with code ${code}`)));
  return {
    send(request) {
      worker.ref();
      worker.postMessage(request, buffersIn(request));
    },
    rest: () => worker.unref(),
    end: () => void worker.terminate(),
  };
}

function spawnInBrowser({ onReply, onCrash }: Listener): Thread {
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url, { name: 'linkcover' });
  worker.onmessage = (event) => onReply(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    const cause = event.message || 'a Content-Security-Policy must allow worker-src blob:';
    onCrash(new Error(`linkcover's worker failed: ${cause}`));
  };
  return {
    send: (request) => worker.postMessage(request, buffersIn(request)),
    rest() {},
    end() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}

export function spawn(listener: Listener): Thread {
  const threads = nodeThreads();
  return threads ? spawnInNode(threads, listener) : spawnInBrowser(listener);
}
