/** A failure that the person at the command line can mend. It is shown without a stack trace. */
export class UserError extends Error {
  override readonly name = 'UserError';
}

/** The message of anything that can be thrown. */
export function reasonOf(thrown: unknown): string {
  if (thrown instanceof AggregateError) return reasonOf(thrown.errors[0]);
  return thrown instanceof Error ? thrown.message : String(thrown);
}
