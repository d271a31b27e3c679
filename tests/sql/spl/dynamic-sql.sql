CREATE TABLE t (n INT, word VARCHAR(8));
CREATE PROCEDURE run(text LVARCHAR) EXECUTE IMMEDIATE text; END PROCEDURE;
EXECUTE PROCEDURE run("INSERT INTO t VALUES (1, 'one'), (2, 'two'), (3, 'three')");
-- @error -201
EXECUTE PROCEDURE run('INSERT t');
-- @error -659
EXECUTE PROCEDURE run('SELECT * FROM t');
-- @error -675
EXECUTE PROCEDURE run('CLOSE DATABASE');
-- The text sees none of the routine's variables.
-- @error -217
EXECUTE PROCEDURE run('DELETE FROM t WHERE word = text');

-- SQLCODE is 100 once FETCH has passed the last row.
CREATE FUNCTION column_of(name VARCHAR(20), low VARCHAR(5)) RETURNING VARCHAR(8), INT;
  DEFINE v VARCHAR(8);
  PREPARE q FROM 'SELECT ' || name || ' FROM t WHERE n > ? ORDER BY n';
  DECLARE c CURSOR FOR q;
  OPEN c USING low;
  LOOP
    FETCH c INTO v;
    EXIT WHEN SQLCODE = 100;
    RETURN v, SQLCODE WITH RESUME;
  END LOOP
  CLOSE c;
  FREE c;
  FREE q;
END FUNCTION;
EXECUTE FUNCTION column_of('word', 1);
EXECUTE FUNCTION column_of('n * 2', 2);
-- @error -217
EXECUTE FUNCTION column_of('missing', 2);
-- @error -684
EXECUTE FUNCTION column_of('n, n', 2);

CREATE FUNCTION misuses() RETURNING INT, VARCHAR(80);
  DEFINE code, isam, v INT;
  DEFINE text VARCHAR(80);
  ON EXCEPTION SET code, isam, text RETURN code, text WITH RESUME; END EXCEPTION WITH RESUME
  DECLARE c CURSOR FOR q;
  OPEN c;
  PREPARE q FROM 'DELETE FROM t';
  PREPARE q FROM 'SELECT n FROM t WHERE n = ?';
  DECLARE c CURSOR FOR q;
  OPEN c;
  FETCH c INTO v;
END FUNCTION;
EXECUTE FUNCTION misuses();
