CREATE TABLE stock (n INT);
CREATE TABLE log (n INT);
CREATE PROCEDURE refuse(); RAISE EXCEPTION -746, 0, 'Too many'; END PROCEDURE;
CREATE TRIGGER guard INSERT ON stock REFERENCING NEW AS n
  BEFORE (INSERT INTO log VALUES (0))
  FOR EACH ROW (INSERT INTO log VALUES (n.n)), WHEN (n.n > 9) (EXECUTE PROCEDURE refuse());

-- A failing action undoes the whole statement, and nothing before it.
BEGIN WORK;
INSERT INTO stock VALUES (1);
-- @error -746
INSERT INTO stock VALUES (2), (10);
COMMIT WORK;
-- The same where a handler catches the error.
CREATE PROCEDURE try();
  ON EXCEPTION IN (-746) END EXCEPTION WITH RESUME;
  INSERT INTO stock VALUES (3), (10);
  INSERT INTO stock VALUES (4);
END PROCEDURE;
EXECUTE PROCEDURE try();
SELECT n FROM stock;
SELECT n FROM log;

-- An action cannot end the transaction, nor alter a table; it may use a temporary one.
CREATE TABLE command (text VARCHAR(60));
CREATE PROCEDURE obey(text VARCHAR(60)); EXECUTE IMMEDIATE text; END PROCEDURE;
CREATE TRIGGER obeying INSERT ON command REFERENCING NEW AS n FOR EACH ROW (EXECUTE PROCEDURE obey(n.text));
-- @error -744
INSERT INTO command VALUES ('COMMIT WORK');
-- @error -744
INSERT INTO command VALUES ('DROP TABLE log');
-- @error -744
INSERT INTO command VALUES ('DROP TRIGGER obeying');
-- @error -747
INSERT INTO command VALUES ('DELETE FROM command');
INSERT INTO command VALUES ('CREATE TEMP TABLE w (n INT)'), ('INSERT INTO w VALUES (1)'), ('DROP TABLE w');

-- Faults of a definition.
-- @error -743
CREATE TRIGGER guard DELETE ON stock AFTER (DELETE FROM log);
CREATE TRIGGER IF NOT EXISTS guard DELETE ON stock AFTER (DELETE FROM log);
-- @error -206
CREATE TRIGGER bad DELETE ON stock AFTER (DELETE FROM nowhere);
-- @error -217
CREATE TRIGGER bad UPDATE OF nothing ON stock AFTER (DELETE FROM log);
-- @error -217
CREATE TRIGGER bad DELETE ON stock REFERENCING OLD o FOR EACH ROW (INSERT INTO log VALUES (o.nothing));
-- @error -674
CREATE TRIGGER bad DELETE ON stock AFTER (EXECUTE PROCEDURE nothing());
-- @error -730
CREATE TRIGGER bad DELETE ON stock REFERENCING OLD o AFTER (DELETE FROM log);
-- @error -732
CREATE TRIGGER bad DELETE ON stock REFERENCING NEW x FOR EACH ROW (INSERT INTO log VALUES (x.n));
-- @error -732
CREATE TRIGGER bad DELETE ON stock REFERENCING OLD o FOR EACH ROW (DELETE FROM log) AFTER (INSERT INTO log VALUES (o.n));
-- @error -731
CREATE TRIGGER bad INSERT ON stock AFTER (EXECUTE FUNCTION abs(1) INTO n);
-- @error -684
CREATE TRIGGER bad INSERT ON stock FOR EACH ROW (EXECUTE FUNCTION abs(1));
-- @error -394
CREATE TRIGGER bad INSERT ON systables AFTER (DELETE FROM log);
CREATE TEMP TABLE scratch (n INT);
-- @error -394
CREATE TRIGGER bad INSERT ON scratch AFTER (DELETE FROM log);
-- @error -634
DROP TRIGGER bad;
DROP TRIGGER IF EXISTS bad;

-- A handler in an action's routine undoes only the statement that failed: 1 and 3 stay, 2 and 4 do not.
CREATE TABLE once (n INT UNIQUE);
CREATE PROCEDURE add_two(a INT, b INT); INSERT INTO once VALUES (a), (b); END PROCEDURE;
CREATE PROCEDURE add_some();
  ON EXCEPTION IN (-268) END EXCEPTION WITH RESUME;
  INSERT INTO once VALUES (1);
  INSERT INTO once VALUES (2), (1);
  CALL add_two(4, 1);
  INSERT INTO once VALUES (3);
END PROCEDURE;
CREATE TRIGGER handled DELETE ON command AFTER (EXECUTE PROCEDURE add_some());
DELETE FROM command;
-- Without one, the triggering statement takes it all back.
CREATE TRIGGER unhandled UPDATE ON command AFTER (EXECUTE PROCEDURE add_two(5, 1));
BEGIN WORK;
-- @error -268
UPDATE command SET text = '';
COMMIT WORK;
SELECT n FROM once ORDER BY n;
