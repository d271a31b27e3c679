-- Registers the module csv.ts. Start the server with --modules and this folder.
BEGIN WORK;

CREATE FUNCTION csv_create(POINTER) RETURNS INTEGER
  EXTERNAL NAME 'csv(create)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION csv_open(POINTER) RETURNS INTEGER
  EXTERNAL NAME 'csv(open)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION csv_close(POINTER) RETURNS INTEGER
  EXTERNAL NAME 'csv(close)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION csv_beginscan(POINTER) RETURNS INTEGER
  EXTERNAL NAME 'csv(beginScan)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION csv_getnext(POINTER, POINTER, POINTER) RETURNS INTEGER
  EXTERNAL NAME 'csv(getNext)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION csv_insert(POINTER, POINTER, POINTER) RETURNS INTEGER
  EXTERNAL NAME 'csv(insert)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION csv_update(POINTER, POINTER, INTEGER) RETURNS INTEGER
  EXTERNAL NAME 'csv(update)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION csv_delete(POINTER, INTEGER) RETURNS INTEGER
  EXTERNAL NAME 'csv(remove)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION csv_truncate(POINTER) RETURNS INTEGER
  EXTERNAL NAME 'csv(truncate)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION csv_stats(POINTER, POINTER) RETURNS INTEGER
  EXTERNAL NAME 'csv(stats)' LANGUAGE JAVASCRIPT;

CREATE PRIMARY ACCESS_METHOD csv (
  am_create = csv_create,
  am_open = csv_open,
  am_close = csv_close,
  am_beginscan = csv_beginscan,
  am_getnext = csv_getnext,
  am_insert = csv_insert,
  am_update = csv_update,
  am_delete = csv_delete,
  am_truncate = csv_truncate,
  am_stats = csv_stats,
  am_readwrite,
  am_rowids,
  am_sptype = 'X'
);

COMMIT WORK;
