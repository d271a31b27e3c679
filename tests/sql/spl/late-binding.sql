-- Tables and routines are looked up when a statement runs.
CREATE FUNCTION report(factor INT) RETURNING INT;
  DEFINE v LIKE scratch.n;
  CREATE TEMP TABLE scratch (n INT);
  INSERT INTO scratch VALUES (1), (2);
  SELECT later(n * factor) AS n FROM scratch INTO TEMP results;
  FOREACH SELECT n INTO v FROM results RETURN v WITH RESUME; END FOREACH
  DROP TABLE scratch;
  DROP TABLE results;
END FUNCTION;
-- @error -674
EXECUTE FUNCTION report(1);
DROP TABLE scratch;
CREATE FUNCTION later(n INT) RETURNING INT; RETURN n + 100; END FUNCTION;
EXECUTE FUNCTION report(1);
EXECUTE FUNCTION report(5);

-- One statement meets a table of another shape on each pass, and the routine drops itself.
CREATE FUNCTION shifting() RETURNING LVARCHAR;
  DEFINE kind, v VARCHAR(20);
  FOR kind IN ('INT', 'DECIMAL(4,2)')
    EXECUTE IMMEDIATE 'CREATE TABLE shape (x ' || kind || ')';
    INSERT INTO shape VALUES (7);
    SELECT x INTO v FROM shape;
    RETURN v WITH RESUME;
    DROP TABLE shape;
  END FOR
  DROP FUNCTION shifting;
  RETURN 'still here';
END FUNCTION;
EXECUTE FUNCTION shifting();

-- A routine cannot drop the table that its caller is reading.
CREATE TABLE t (n INT);
INSERT INTO t VALUES (1);
CREATE FUNCTION dropping() RETURNING INT; DROP TABLE t; RETURN 1; END FUNCTION;
-- @error -242
SELECT dropping() FROM t;
