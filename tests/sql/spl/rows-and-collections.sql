CREATE ROW TYPE point (x INT, y INT);
CREATE ROW TYPE segment (a point, b point);

-- A row variable must be set whole before any field.
CREATE FUNCTION stretched(whole BOOLEAN) RETURNING segment, INT;
  DEFINE s segment;
  IF whole THEN LET s = ROW(ROW(0, 0)::point, ROW(1, 1)::point)::segment; END IF
  LET s.b.y = 7;
  SELECT s.b.y + 1 INTO s.a.x;
  RETURN s, s.a.x;
END FUNCTION;
EXECUTE FUNCTION stretched('t');
-- @error -696
EXECUTE FUNCTION stretched('f');

-- A bare COLLECTION or ROW has the type of what it holds.
CREATE FUNCTION joined(members COLLECTION) RETURNING LVARCHAR;
  DEFINE member, text LVARCHAR;
  LET text = CARDINALITY(members) || ':';
  FOREACH SELECT * INTO member FROM TABLE(members) LET text = text || ' ' || member; END FOREACH
  RETURN text;
END FUNCTION;
SELECT joined(LIST{3, 1, 3}), joined(SET{'b', 'a'});
-- @error -674
SELECT joined(1);
CREATE FUNCTION changing() RETURNING LVARCHAR;
  DEFINE r ROW;
  DEFINE i INT;
  FOR i = 1 TO 2
    IF i = 1 THEN LET r = ROW(1, 2)::point; ELSE LET r = ROW('far', 0)::ROW(y VARCHAR(5), z INT); END IF
    RETURN r.y WITH RESUME;
  END FOR
END FUNCTION;
EXECUTE FUNCTION changing();

-- RETURNING ROW has the type that every RETURN gives, or else gives the row's literal.
CREATE FUNCTION corner(n INT) RETURNING ROW; RETURN ROW(n, n + 1)::point; END FUNCTION;
SELECT corner(1), corner(1).y;
CREATE FUNCTION either(n INT) RETURNING ROW;
  IF n = 1 THEN RETURN ROW(1); END IF
  RETURN ROW('a', 2);
END FUNCTION;
SELECT either(1), either(2);

-- Changing the elements of a collection variable.
CREATE FUNCTION edited() RETURNING LIST(INT NOT NULL);
  DEFINE numbers LIST(INT NOT NULL);
  DEFINE n, seen INT;
  FOR n IN (5, 2, 5, 3, 5) INSERT INTO TABLE(numbers) VALUES (n); END FOR
  INSERT AT 2 INTO TABLE(numbers) VALUES (4);
  RETURN numbers WITH RESUME;
  LET seen = 0;
  FOREACH c FOR SELECT v INTO n FROM TABLE(numbers) e(v) WHERE v <> 3
    LET seen = seen + 1;
    IF MOD(n, 2) = 0 THEN DELETE FROM TABLE(numbers) WHERE CURRENT OF c;
    ELIF seen > 1 THEN UPDATE TABLE(numbers) (v) SET v = v * seen WHERE CURRENT OF c; END IF
  END FOREACH
  RETURN numbers WITH RESUME;
END FUNCTION;
EXECUTE FUNCTION edited();
CREATE FUNCTION moved() RETURNING SET(point NOT NULL);
  DEFINE points SET(point NOT NULL);
  DEFINE a, b INT;
  INSERT INTO TABLE(points) VALUES (1, 2);
  INSERT INTO TABLE(points) VALUES (ROW(1, 2)::point);
  INSERT INTO TABLE(points) VALUES (3, 4);
  FOREACH c FOR SELECT x, y INTO a, b FROM TABLE(points)
    UPDATE TABLE(points) SET y = x + y WHERE CURRENT OF c;
  END FOREACH
  RETURN points;
END FUNCTION;
EXECUTE FUNCTION moved();
