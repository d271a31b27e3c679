CREATE TABLE stock (id INT, name VARCHAR(8));
INSERT INTO stock VALUES (1, 'bolt'), (2, 'nut');

-- A variable starts undefined, not NULL, and does so again each time that its block is entered.
CREATE FUNCTION stale() RETURNING INT;
  DEFINE i INT;
  FOR i = 1 TO 2
    DEFINE a INT;
    IF i = 1 THEN LET a = 1; ELSE RETURN a; END IF
  END FOR
END FUNCTION;
-- @error -696
EXECUTE FUNCTION stale();

-- A variable hides a column, a variable of an outer block, and TODAY.
CREATE FUNCTION name_of(id INT) RETURNING VARCHAR(8), INT, INT, INT;
  DEFINE found LIKE stock.name;
  DEFINE everything, today INT;
  SELECT name INTO found FROM stock WHERE stock.id = id;
  LET everything = (SELECT COUNT(*) FROM stock WHERE id = id);
  BEGIN DEFINE id INT; LET id = 99; LET today = id; END
  RETURN found, everything, id, today;
END FUNCTION;
EXECUTE FUNCTION name_of(2);
-- SELECT INTO gives NULL for no row, and fails for several.
EXECUTE FUNCTION name_of(3);
INSERT INTO stock VALUES (2, 'washer');
-- @error -284
EXECUTE FUNCTION name_of(2);

-- Every way to assign several values. The right side is evaluated before any is assigned.
CREATE FUNCTION pair(n INT) RETURNING INT, INT; RETURN n, n + 1; END FUNCTION;
CREATE FUNCTION assignments() RETURNING INT, INT, VARCHAR(8);
  DEFINE a, b INT;
  DEFINE c VARCHAR(8);
  LET a, b, c = 1, 2, 'list';                                  RETURN a, b, c WITH RESUME;
  LET a, b = b, a;                                             RETURN a, b, 'swap' WITH RESUME;
  LET a, b, c = pair(10), 'let';                               RETURN a, b, c WITH RESUME;
  LET a, c = (SELECT id, name FROM stock WHERE id = 1);        RETURN a, b, c WITH RESUME;
  CALL pair(20) RETURNING a, b;                                RETURN a, b, 'call' WITH RESUME;
  EXECUTE FUNCTION pair(30) INTO a, b;                         RETURN a, b, 'execute' WITH RESUME;
  RETURN pair(40), 'return';
END FUNCTION;
EXECUTE FUNCTION assignments();
CREATE PROCEDURE too_many() DEFINE a INT; CALL pair(1) RETURNING a; END PROCEDURE;
-- @error -684
EXECUTE PROCEDURE too_many();

-- Assigning to a substring pads or cuts the value, and leaves the rest.
CREATE FUNCTION patched(text VARCHAR(8), part VARCHAR(8)) RETURNING LVARCHAR;
  LET text[3, 4] = part;
  RETURN '[' || text || ']';
END FUNCTION;
SELECT patched('abcdef', 'X'), patched('abcdef', 'XYZ'), patched('a', 'XY'), patched(NULL, 'é');

-- A long IN list of variables is looked at afresh each time.
CREATE FUNCTION hits() RETURNING INT;
  DEFINE i, n INT;
  LET n = 0;
  FOR i = 1 TO 10
    IF 7 IN (i, i + 1, i + 2, i + 3, i + 4) THEN LET n = n + 1; END IF
  END FOR
  RETURN n;
END FUNCTION;
EXECUTE FUNCTION hits();

-- A global belongs to the session, gets its default once, and is shared by all who declare it.
CREATE PROCEDURE bump() DEFINE GLOBAL counter INT DEFAULT 100; LET counter = counter + 1; END PROCEDURE;
CREATE FUNCTION bumped() RETURNING INT;
  DEFINE GLOBAL counter INT DEFAULT 0;
  CALL bump();
  RETURN counter;
END FUNCTION;
SELECT bumped() FROM stock;
CREATE PROCEDURE clash() DEFINE GLOBAL counter DATE DEFAULT NULL; END PROCEDURE;
-- @error -689
EXECUTE PROCEDURE clash();
-- @connection other
EXECUTE PROCEDURE bump();
EXECUTE FUNCTION bumped();

-- OUT and INOUT parameters.
CREATE FUNCTION divided(INOUT n INT, divisor INT, OUT rest INT) RETURNING BOOLEAN;
  LET n, rest = TRUNC(n / divisor), MOD(n, divisor);
  RETURN rest = 0;
END FUNCTION;
CREATE FUNCTION outputs() RETURNING INT, VARCHAR(5);
  DEFINE n INT;
  DEFINE rest VARCHAR(5);
  DEFINE exact BOOLEAN;
  LET n = 47;
  CALL divided(n, 10, rest) RETURNING exact;
  RETURN n, rest WITH RESUME;
  IF divided(n, 2, rest) THEN RETURN n, rest; END IF
END FUNCTION;
EXECUTE FUNCTION outputs();
-- @error -201
EXECUTE FUNCTION divided(1, 2, 3);
