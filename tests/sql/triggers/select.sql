CREATE TABLE pay (id INT, amount INT);
CREATE TABLE other (id INT);
CREATE TABLE log (n SERIAL, what VARCHAR(20));
INSERT INTO pay VALUES (1, 10), (2, 20), (3, 30);
INSERT INTO other VALUES (2), (9);
CREATE TRIGGER peek SELECT OF amount ON pay REFERENCING OLD AS o
  BEFORE (INSERT INTO log VALUES (0, '('))
  FOR EACH ROW (INSERT INTO log VALUES (0, o.id))
  AFTER (INSERT INTO log VALUES (0, ')'));
CREATE FUNCTION seen() RETURNING VARCHAR(80) AS seen;
  DEFINE whole, part VARCHAR(80);
  LET whole = '';
  FOREACH SELECT what INTO part FROM log ORDER BY n LET whole = whole || part; END FOREACH
  DELETE FROM log;
  RETURN whole;
END FUNCTION;

-- It fires for the rows that are returned: (32), then (2) through a view and an outer join.
SELECT FIRST 2 amount + 1 AS more FROM pay ORDER BY id DESC;
CREATE VIEW v AS SELECT * FROM pay;
SELECT o.id, v.amount FROM other o LEFT JOIN v ON v.id = o.id ORDER BY 1;
EXECUTE FUNCTION seen();

-- None of these fires it.
SELECT id FROM pay WHERE amount = 10 ORDER BY amount;
SELECT SUM(amount) FROM pay;
SELECT DISTINCT amount FROM pay WHERE id = 1;
SELECT amount FROM pay WHERE id = 1 UNION ALL SELECT 0;
INSERT INTO other SELECT amount FROM pay;
EXECUTE FUNCTION seen();

-- In a routine: (1)(23).
CREATE PROCEDURE look();
  DEFINE a INT;
  SELECT amount INTO a FROM pay WHERE id = 1;
  FOREACH c FOR SELECT amount INTO a FROM pay WHERE id > 1
    UPDATE pay SET amount = a + 1 WHERE CURRENT OF c;
  END FOREACH
END PROCEDURE;
EXECUTE PROCEDURE look();
EXECUTE FUNCTION seen();

-- SELECT triggers do not cascade.
CREATE PROCEDURE look_once(); DEFINE a INT; SELECT amount INTO a FROM pay WHERE id = 1; END PROCEDURE;
CREATE TRIGGER pry SELECT ON other AFTER (EXECUTE PROCEDURE look_once());
SELECT id FROM other WHERE id = 9;
EXECUTE FUNCTION seen();
-- @error -747
CREATE TRIGGER bad SELECT ON pay AFTER (UPDATE pay SET id = 0);

-- A failing action undoes the others, also under a cursor whose error is caught.
CREATE TRIGGER fail SELECT OF amount ON pay AFTER (INSERT INTO other VALUES (1 / 0));
CREATE PROCEDURE careful();
  DEFINE a INT;
  ON EXCEPTION IN (-1202) END EXCEPTION;
  FOREACH SELECT amount INTO a FROM pay END FOREACH
END PROCEDURE;
EXECUTE PROCEDURE careful();
SELECT COUNT(*) FROM log;
