-- A string variable can name the routine to call.
CREATE FUNCTION twice(n INT) RETURNING INT; RETURN 2 * n; END FUNCTION;
CREATE FUNCTION both(n INT) RETURNING CHAR(2); RETURN n WITH RESUME; RETURN -n; END FUNCTION;
CREATE FUNCTION apply(f CHAR(20)) RETURNING INT;
  DEFINE i INT;
  FOREACH EXECUTE FUNCTION f(4) INTO i RETURN i WITH RESUME; END FOREACH
END FUNCTION;
EXECUTE FUNCTION apply('twice');
EXECUTE FUNCTION apply('informix.BOTH');
-- @error -674
EXECUTE FUNCTION apply('missing');
-- @error -674
EXECUTE FUNCTION apply('1 + twice');
-- @error -674
EXECUTE FUNCTION apply(NULL);

-- DEFINE ... PROCEDURE gives the name back to the routine.
CREATE FUNCTION hidden(n INT) RETURNING INT, INT WITH (NOT VARIANT);
  DEFINE twice CHAR(20);
  DEFINE i, j INT;
  LET twice = 'abs';
  EXECUTE FUNCTION twice(n) INTO i;
  BEGIN
    DEFINE twice PROCEDURE;
    CALL twice(n) RETURNING j;
  END
  RETURN i, j;
END FUNCTION;
EXECUTE FUNCTION hidden(-3);

-- Nothing could keep the keys of such a function from changing.
CREATE TABLE t (v INT);
CREATE FUNCTION indirect(n INT) RETURNING INT WITH (NOT VARIANT);
  DEFINE f CHAR(20);
  LET f = 'twice';
  EXECUTE PROCEDURE f(n) INTO n;
  RETURN n;
END FUNCTION;
EXECUTE FUNCTION indirect(4);
-- @error -9844
CREATE INDEX t_v ON t (indirect(v));

-- GROUP BY means the selected column, and @ marks a column anywhere.
INSERT INTO t VALUES (1), (1), (2), (5);
CREATE FUNCTION counts() RETURNING INT, INT;
  DEFINE v, i INT;
  LET v = 5;
  UPDATE t SET @v = @v + v WHERE @v = v;
  FOREACH SELECT t.v, COUNT(*) INTO v, i FROM t GROUP BY v ORDER BY v
    RETURN v, i WITH RESUME;
  END FOREACH
  SELECT DISTINCT @v, CASE @v WHEN 2 THEN @v END INTO v, i FROM t WHERE NOT @v = v AND @t.v > 1;
  RETURN v, i;
END FUNCTION;
EXECUTE FUNCTION counts();
