/** The one catalog table that users write to: the texts that `mi_db_error_raise` finds by SQLSTATE. */
import { defineExtension } from '../../udr-api/index.ts';

const TABLE = `
  CREATE TABLE syserrors (
    sqlstate CHAR(5),
    locale CHAR(36),
    level SMALLINT,
    seqno SMALLINT,
    message VARCHAR(255)
  );
  CREATE UNIQUE INDEX syserrors_key ON syserrors (sqlstate, locale, level, seqno);
`;

export const extension = defineExtension({ versions: [[TABLE]] });
