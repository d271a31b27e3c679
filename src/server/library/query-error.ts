/** A statement has failed. The database stays usable, and so does an open transaction. */
export class QueryError extends Error {
  override readonly name = 'QueryError';
  /** Informix's SQLCODE, such as -239. */
  readonly sqlcode: number;
  /** The ISAM code that goes with it, if there is one. */
  readonly isam: number | undefined;
  /** The nearest SQLSTATE of PostgreSQL, such as `23505`. */
  readonly sqlstate: string;

  constructor(message: string, codes: { sqlcode: number; isam?: number; sqlstate: string }) {
    super(message);
    this.sqlcode = codes.sqlcode;
    this.isam = codes.isam;
    this.sqlstate = codes.sqlstate;
  }
}
