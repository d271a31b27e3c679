-- Trace lines go to the client if their file is out of bounds.
CREATE FUNCTION half(n INT) RETURNING INT; RETURN n / 2; END FUNCTION;
CREATE TABLE t (n INT);
CREATE PROCEDURE traced()
  DEFINE n INT;
  SET DEBUG FILE TO '../traced.log';
  TRACE ON;
  LET n = half(8);
  INSERT INTO t VALUES (n);
  TRACE PROCEDURE;
  LET n = half(n);
  TRACE OFF;
  LET n = half(n);
  TRACE 'n is ' || n;
END PROCEDURE;
EXECUTE PROCEDURE traced();
