import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { dropSpareSnapshots } from '../../storage/spare-snapshots.ts';
import { asBuffer } from '../../types/bytes.ts';
import { cancelled } from '../errors.ts';
import { serverCalls, type Call } from '../services/calls.ts';
import { FrameReader, type Frame } from '../wire/frames.ts';
import { MessageWriter } from '../wire/message-writer.ts';
import type { Timed } from './alarm.ts';
import { writeWhatFits } from './descriptor.ts';
import type { HeapGuard } from './heap-guard.ts';
import { InputBorrower } from './input-loan.ts';
import type { FromWorker, LentSocket, ToWorker } from './messages.ts';
import { resultOf, type Reply } from './replies.ts';
import type { Signals } from './signals.ts';

/** Output is passed on in pieces of about this size. */
const BATCH_BYTES = 64 * 1024;

/** A worker's way to its client and to the server's services. Waiting here blocks the thread. */
export class Link {
  readonly frames = new FrameReader();
  readonly out = new MessageWriter();
  readonly server = serverCalls(
    (call) => this.ask(call),
    (call) => this.post({ kind: 'tell', call }),
  );
  private readonly borrower: InputBorrower | undefined;
  /** Whether the main thread has been told anything since the last flush. */
  private hasPosted = false;

  constructor(
    private readonly port: MessagePort,
    private readonly replies: MessagePort,
    readonly signals: Signals,
    readonly heap: HeapGuard,
    private readonly socket: LentSocket | undefined,
  ) {
    this.borrower = socket && new InputBorrower(socket.loan, socket.descriptor);
  }

  accept(bytes: Uint8Array): void {
    this.borrower?.noteInput();
    this.frames.push(asBuffer(bytes));
    if (this.signals.inputRead(bytes.length)) this.post({ kind: 'drained' });
  }

  /** For when all input has been answered. Returns whether `pollInput` has anything to try. */
  becomeIdle(): boolean {
    this.borrower?.noteAnswer();
    return this.borrower?.hasLoan ?? false;
  }

  /** Reads a quick client's next message from its socket, and says whether one came. */
  pollInput(): boolean {
    // The loan comes first: it is made only after earlier input has been counted as posted.
    if (!this.borrower?.hasLoan || this.signals.hasPostedInput) return false;
    const bytes = this.borrower.poll();
    if (bytes) this.frames.push(bytes);
    else this.returnInput();
    return bytes !== undefined;
  }

  /** Waits for the client's next message in the middle of a statement. */
  awaitFrame(): Frame {
    return this.signals.waitFor(() => {
      this.throwIfCancelled();
      for (;;) {
        const frame = this.frames.next();
        if (frame) return frame;
        const message = receiveMessageOnPort(this.port)?.message as ToWorker | undefined;
        if (!message) return void this.returnInput();
        if (message.kind === 'input') this.accept(message.bytes);
      }
    });
  }

  /** Sends what has been written, then waits for a client that has fallen behind. */
  flush(): void {
    if (this.out.length === 0) return;
    const { signals, socket, out } = this;
    // Nothing may overtake what the main thread has yet to send, or to do: a client that has heard
    // of its commit must find the locks free.
    const isDirect = socket !== undefined && signals.isOutputSent && !this.hasPosted;
    this.hasPosted = false;
    const bytes = out.take(isDirect ? writeWhatFits(socket.descriptor, out.view()) : 0);
    if (bytes.length === 0) return;
    signals.outputPosted(bytes.length);
    this.port.postMessage({ kind: 'output', bytes } satisfies FromWorker, [bytes.buffer]);
    if (signals.isOutputFull) dropSpareSnapshots();
    signals.waitFor(() => (signals.isOutputFull && !signals.isCancelled ? undefined : true));
  }

  /** For the middle of a long answer. */
  flushIfLarge(): void {
    if (this.out.length >= BATCH_BYTES) this.flush();
  }

  /** Runs until it is cleared or set again. 0 is no limit. */
  setAlarm(timed: Timed, limitMs: number): void {
    const { alarm } = this.signals;
    if (limitMs === 0) alarm.clear();
    else if (alarm.set(timed, limitMs)) this.post({ kind: 'alarmSet' });
  }

  throwIfCancelled(): void {
    if (this.signals.isCancelled) throw cancelled();
  }

  post(message: FromWorker): void {
    this.hasPosted = true;
    this.port.postMessage(message);
  }

  private returnInput(): void {
    if (this.borrower?.hasLoan)
      this.port.postMessage({ kind: 'inputReturned' } satisfies FromWorker);
  }

  private ask(call: Call): unknown {
    this.post({ kind: 'ask', call });
    const { message } = this.signals.waitFor(() => receiveMessageOnPort(this.replies));
    return resultOf(message as Reply);
  }
}
