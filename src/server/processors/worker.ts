/** The entry of a virtual processor's thread. */
import v8 from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { modulesHaveStartedWork } from '../../engine/index.ts';
import { Backend } from '../backend/backend.ts';
import { HeapGuard, installHeapCheck } from './heap-guard.ts';
import { shrinkWhenIdle } from './idle-shrink.ts';
import { Link } from './link.ts';
import { OVER_LIMIT, type ToWorker, type WorkerSetup } from './messages.ts';
import { guardProcess } from './process-guard.ts';
import { Signals } from './signals.ts';

const { memoryMb } = workerData as WorkerSetup;
const heap = new HeapGuard(memoryMb);
const noteWork = shrinkWhenIdle(() => current?.backend.rest());
installHeapCheck(memoryMb, () => parentPort!.postMessage(OVER_LIMIT));
guardProcess();

const port = parentPort!;
let current: { readonly link: Link; readonly backend: Backend } | undefined;
let nextPoll: NodeJS.Immediate | undefined;

// Once V8 has seen objects of one kind last, as in a plan, it makes all later ones in the old
// generation, where they keep their statement's garbage alive. Loading is quicker without the flag.
port.once('message', () => v8.setFlagsFromString('--no-allocation-site-pretenuring'));

port.on('message', (message: ToWorker) => {
  if (message.kind === 'open') {
    const link = new Link(port, message.replies, new Signals(message.memory), heap, message.socket);
    current = { link, backend: new Backend(link, message.request) };
  }
  if (message.kind === 'input') current?.link.accept(message.bytes);
  serve();
});

function serve(): void {
  // What was sent to a session that has since ended may still arrive.
  if (!current) return;
  const { link, backend } = current;
  const state = backend.serveInput();
  noteWork();
  if (state === 'open') {
    // The event loop has a turn first, for what a module has left to do.
    if (link.becomeIdle()) nextPoll ??= setImmediate(poll);
    return;
  }

  current = undefined;
  backend.close();
  // By the next turn of the event loop, a promise that a module left to reject has done so.
  setImmediate(() => link.post({ kind: 'closed', reusable: !hasUnfinishedWork() }));
}

function poll(): void {
  nextPoll = undefined;
  if (current?.link.pollInput()) serve();
}

/** A timer or socket that a module left behind could bring down the next connection. */
function hasUnfinishedWork(): boolean {
  if (modulesHaveStartedWork()) return true;
  return process.getActiveResourcesInfo().some((resource) => resource !== 'MessagePort');
}
