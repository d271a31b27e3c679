-- RETURN WITH RESUME gives a row and goes on only when the next is wanted.
CREATE FUNCTION naturals() RETURNING INT AS n;
  DEFINE n INT;
  LET n = 0;
  LOOP LET n = n + 1; RETURN n WITH RESUME; END LOOP
END FUNCTION;
SELECT FIRST 3 n FROM TABLE(FUNCTION naturals());
-- @error -686
SELECT naturals();

CREATE TABLE squares (n INT);
CREATE PROCEDURE fill(last INT)
  DEFINE n INT;
  FOREACH EXECUTE FUNCTION naturals() INTO n
    IF n > last THEN EXIT FOREACH; END IF
    INSERT INTO squares VALUES (n * n);
  END FOREACH
END PROCEDURE;
EXECUTE PROCEDURE fill(3);

CREATE FUNCTION below(bound INT) RETURNING INT AS square;
  DEFINE s INT;
  FOREACH SELECT n INTO s FROM squares WHERE n < bound ORDER BY n RETURN s WITH RESUME; END FOREACH
  RETURN;
END FUNCTION;
SELECT s.n, b.square FROM squares s, TABLE(below(s.n)) b ORDER BY 1, 2;
-- One row fits where a value is wanted, and none gives NULL.
SELECT below(2), below(1);
EXECUTE FUNCTION below(1);
-- The function's own cursor does not see the rows that it produces.
INSERT INTO squares EXECUTE FUNCTION below(100);
