CREATE TABLE line (id INT PRIMARY KEY, qty INT, total INT NOT NULL CHECK (total >= 0), edits INT DEFAULT 0);
CREATE INDEX by_total ON line (total);
CREATE FUNCTION times_ten(n INT) RETURNING INT; RETURN n * 10; END FUNCTION;

-- INTO writes into the triggering row and its indexes, before NOT NULL and CHECK are judged.
CREATE TRIGGER fill INSERT ON line REFERENCING NEW AS n
  FOR EACH ROW (EXECUTE FUNCTION "informix".times_ten(n.qty) INTO "informix".line.total);
INSERT INTO line (id, qty) VALUES (1, 1);
INSERT INTO line (id, qty, total) VALUES (2, 2, -1);
SELECT {+INDEX(line by_total)} id, total FROM line WHERE total > -5;
-- @error -391
INSERT INTO line (id, qty, total) VALUES (3, NULL, 1);
-- @error -530
INSERT INTO line (id, qty, total) VALUES (3, -1, 1);
-- @error -268
INSERT INTO line (id, qty) VALUES (1, 1);

-- An action may update other columns of its table. The statement does not undo that: 2 edits each.
CREATE TRIGGER count_edits UPDATE OF qty ON line FOR EACH ROW (UPDATE line SET edits = edits + 1);
UPDATE line SET qty = qty + 1;
SELECT id, qty, edits FROM line;
-- But not a column that the statement sets.
-- @error -747
UPDATE line SET qty = 0, edits = 0;
-- What is sure to clash is refused at once.
-- @error -747
CREATE TRIGGER bad UPDATE ON line AFTER (UPDATE line SET edits = 0);
-- @error -747
CREATE TRIGGER bad INSERT ON line AFTER (DELETE FROM line);

-- INTO fires the triggers on columns that are not yet written, once: a = 110, e = 120.
CREATE TABLE t (a INT, b INT, e INT);
INSERT INTO t VALUES (10, 20, 30);
CREATE PROCEDURE pair(n INT) RETURNING INT, INT; RETURN n + 10, n + 20; END PROCEDURE;
CREATE TRIGGER on_a UPDATE OF a ON t FOR EACH ROW (EXECUTE PROCEDURE pair(50) INTO a, e);
CREATE TRIGGER on_e UPDATE OF e ON t FOR EACH ROW (EXECUTE PROCEDURE pair(100) INTO a, e);
UPDATE t SET (a, b) = (40, 50);
SELECT * FROM t;
