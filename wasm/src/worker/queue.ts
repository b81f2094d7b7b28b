// Jobs wait here, and the thread gets one at a time. Without shared memory a running job can be
// stopped only by ending its thread, and this way that loses no other job.
import { snapshot } from '../calls.js';
import { compile } from '../engine/compile.js';
import { toError } from '../engine/failure.js';
import type { Call, Control, Job, Kind, Results } from '../engine/job.js';
import type { Reply } from './messages.js';
import { spawn, type Thread } from './spawn.js';

interface Task {
  job: Job;
  onProgress: Control['onProgress'];
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

const waiting = new Set<Task>();
let running: Task | undefined;
let thread: Thread | undefined;

function endThread(): void {
  thread?.end();
  thread = undefined;
}

/** Rejects a task, whether it runs or waits. */
function cancel(task: Task, reason: unknown): void {
  task.reject(reason);
  waiting.delete(task);
  if (task !== running) return;
  endThread();
  void startNext();
}

function receive(task: Task, reply: Reply): void {
  if ('progress' in reply) {
    try {
      const { onProgress } = task;
      onProgress?.(reply.progress);
    } catch (error) {
      cancel(task, error);
    }
    return;
  }
  if ('failure' in reply) task.reject(toError(reply.failure));
  else task.resolve(reply.result);
  if (reply.spent) endThread();
  void startNext();
}

function startThread(): Thread {
  // An ended thread's last events may still arrive, and belong to no task.
  const started = spawn({
    onReply(reply) {
      if (thread === started && running) receive(running, reply);
    },
    onCrash(error) {
      if (thread !== started) return;
      if (running) cancel(running, error);
      else endThread();
    },
  });
  return started;
}

async function startNext(): Promise<void> {
  const [task] = waiting;
  running = task;
  if (!task) return thread?.rest();
  waiting.delete(task);
  try {
    const module = await compile();
    if (task !== running) return;
    thread ??= startThread();
    thread.send({ module, job: task.job, wantsProgress: task.onProgress !== undefined });
  } catch (error) {
    cancel(task, error);
  }
}

/** Runs a job in the worker, after those already waiting. */
export async function perform<K extends Kind>(call: Call<K>): Promise<Results[K]> {
  const { signal, onProgress } = call.control;
  const job = snapshot(call.job);
  signal?.throwIfAborted();
  let onAbort = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      const task: Task = { job, onProgress, resolve, reject };
      onAbort = () => cancel(task, signal?.reason);
      signal?.addEventListener('abort', onAbort);
      waiting.add(task);
      if (!running) void startNext();
    });
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}
