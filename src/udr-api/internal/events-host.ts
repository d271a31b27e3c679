/** The moments at which the engine calls back into the API. */
export type SessionEvent =
  /** The client has sent its next statement. */
  | 'statementStart'
  /** The client's statement has done its work, or has failed. It has not yet committed. */
  | 'statementEnd'
  /** Just before a commit, or just after a rollback. Outside BEGIN WORK, after each statement. */
  | 'transactionEnd'
  /** Just after either, with the writer lock released. */
  | 'afterTransaction'
  /** The client has gone, and its transaction has been rolled back. */
  | 'sessionEnd';

export interface Ending {
  readonly failed: boolean;
  /** Whether the transaction has written anything. */
  readonly hasWritten: boolean;
}

export interface EventsHost {
  /** Whether listeners are being told of a transaction that is over. */
  readonly hasEnded: boolean;
  /**
   * Listens for the next such event. A listener that is told of a statement's or a transaction's
   * success may write, and fails it by throwing. What any other throws becomes a warning.
   */
  once(event: SessionEvent, listener: (ending: Ending) => void): void;
}
