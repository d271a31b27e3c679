-- assign, update and destroy run wherever a stored value comes or goes.
-- @include register.sql
CREATE FUNCTION place() RETURNS LVARCHAR EXTERNAL NAME 'tag' LANGUAGE JAVASCRIPT;
CREATE TABLE calls (n SERIAL, what LVARCHAR);
CREATE FUNCTION assign(v tag) RETURNS tag;
  IF v::LVARCHAR = 'bad' THEN RAISE EXCEPTION -746, 0, 'refused'; END IF;
  INSERT INTO calls VALUES (0, 'assign ' || v::LVARCHAR || ' at ' || place());
  RETURN UPPER(v::LVARCHAR)::tag;
END FUNCTION;
CREATE PROCEDURE destroy(v tag)
  INSERT INTO calls VALUES (0, 'destroy ' || v::LVARCHAR || ' at ' || place());
END PROCEDURE;
CREATE FUNCTION made() RETURNS LVARCHAR AS calls_made;
  DEFINE line, whole LVARCHAR;
  LET whole = '';
  FOREACH SELECT what INTO line FROM calls ORDER BY n LET whole = whole || line || '; '; END FOREACH;
  DELETE FROM calls;
  RETURN whole;
END FUNCTION;

-- What assign returns is stored. NULL calls nothing, and a failed statement leaves no trace.
CREATE TABLE t (id INT PRIMARY KEY, v tag, w tag, note INT);
INSERT INTO t VALUES (1, 'a', 'b', 0), (2, NULL, NULL, 0);
-- @error -746
INSERT INTO t VALUES (3, 'c', 'bad', 0);
SELECT * FROM t;
EXECUTE FUNCTION made();
UPDATE t SET note = 1;
EXECUTE FUNCTION made();
-- Both values are assigned before either is destroyed.
UPDATE t SET v = w, w = v WHERE id = 1;
EXECUTE FUNCTION made();

CREATE FUNCTION update(old tag, new tag) RETURNS tag;
  INSERT INTO calls VALUES (0, 'update ' || old::LVARCHAR || ' to ' || new::LVARCHAR);
  RETURN new;
END FUNCTION;
UPDATE t SET v = 'c', w = NULL;
EXECUTE FUNCTION made();
MERGE INTO t USING (SELECT 2 AS k UNION SELECT 3) s ON id = k
  WHEN MATCHED THEN UPDATE SET v = 'm'
  WHEN NOT MATCHED THEN INSERT (id, v) VALUES (k, 'n');
EXECUTE FUNCTION made();

-- Cascades, and a trigger that still needs the old value.
CREATE TABLE child (id INT REFERENCES t ON DELETE CASCADE, v tag);
CREATE TABLE archive (v tag);
CREATE TRIGGER keep DELETE ON t REFERENCING OLD AS o FOR EACH ROW (INSERT INTO archive VALUES (o.v));
INSERT INTO child VALUES (1, 'kid');
DELETE FROM t WHERE id = 1;
EXECUTE FUNCTION made();
DROP TRIGGER keep;
TRUNCATE archive;
DROP TABLE child;
EXECUTE FUNCTION made();

ALTER TABLE t ADD x tag DEFAULT 'x';
ALTER TABLE t DROP v;
EXECUTE FUNCTION made();
ALTER TABLE t MODIFY x VARCHAR(9);
EXECUTE FUNCTION made();
ALTER TABLE t MODIFY x tag;
DROP TABLE t;
EXECUTE FUNCTION made();

-- Inside rows, collections and distinct types.
CREATE DISTINCT TYPE label AS tag;
CREATE TABLE nest (r ROW(n INT, v tag), l LIST(tag NOT NULL), d label);
INSERT INTO nest VALUES (ROW(1, 'r'::tag), LIST{'p'::tag, 'q'::tag}, 'd');
SELECT * FROM nest;
EXECUTE FUNCTION made();
DELETE FROM nest;
EXECUTE FUNCTION made();

-- A temporary table ends with the session's use of the database.
SELECT 'tmp'::tag AS v INTO TEMP scratch;
CLOSE DATABASE;
DATABASE main;
EXECUTE FUNCTION made();
