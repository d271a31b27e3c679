-- A cursor on a child table does not see a cascade: it gives all 2000 rows.
CREATE TABLE parent (id INT PRIMARY KEY);
CREATE TABLE child (id INT REFERENCES parent ON DELETE CASCADE, filler CHAR(100));
CREATE FUNCTION rows_seen() RETURNING INT;
  DEFINE i, seen INT;
  INSERT INTO parent VALUES (1);
  FOR i = 1 TO 2000 INSERT INTO child VALUES (1, 'x'); END FOR
  LET seen = 0;
  FOREACH SELECT id INTO i FROM child
    IF seen = 0 THEN DELETE FROM parent; END IF
    LET seen = seen + 1;
  END FOREACH
  RETURN seen;
END FUNCTION;
EXECUTE FUNCTION rows_seen();
SELECT COUNT(*) FROM child;
