CREATE TABLE item (id SERIAL, qty INT, price INT);
CREATE TABLE log (n SERIAL(100), what VARCHAR(40));

-- One trigger may hold all three parts. FOR EACH ROW runs after each row's change.
CREATE TRIGGER on_insert INSERT ON item REFERENCING NEW AS post
  BEFORE (INSERT INTO log SELECT 0, 'before: ' || COUNT(*) FROM item)
  FOR EACH ROW (INSERT INTO log SELECT 0, 'row ' || post.id || ': ' || COUNT(*) FROM item)
  AFTER (INSERT INTO log SELECT 0, 'after: ' || COUNT(*) FROM item);
INSERT INTO item VALUES (0, 1, 10), (0, 2, 20);
-- DBINFO ignores what the trigger inserted: serial 2, and 2 rows.
SELECT DBINFO('sqlca.sqlerrd1') AS serial, DBINFO('sqlca.sqlerrd2') AS rows;
-- BEFORE and AFTER run even for no rows.
INSERT INTO item SELECT * FROM item WHERE id < 0;
SELECT what FROM log ORDER BY n;
DROP TRIGGER on_insert;
DELETE FROM log;

-- Each WHEN guards its own list, and NULL counts as false. OF fires if the column is set at all.
CREATE TRIGGER on_price UPDATE OF price ON item REFERENCING OLD o NEW n FOR EACH ROW
  WHEN (n.price > o.price) (INSERT INTO log VALUES (0, 'up'), INSERT INTO log VALUES (0, 'by ' || (n.price - o.price))),
  WHEN (n.price = o.price) (INSERT INTO log VALUES (0, 'same'));
UPDATE item SET price = 20;
UPDATE item SET qty = 5;
UPDATE item SET price = NULL WHERE id = 1;
SELECT what FROM log ORDER BY n;
DELETE FROM log;

-- Several triggers on one event go by their first column, and all BEFOREs come first.
CREATE TRIGGER on_price2 UPDATE OF price ON item
  BEFORE (INSERT INTO log VALUES (0, 'before price')) AFTER (INSERT INTO log VALUES (0, 'after price'));
CREATE TRIGGER on_qty UPDATE OF qty ON item
  BEFORE (INSERT INTO log VALUES (0, 'before qty')) AFTER (INSERT INTO log VALUES (0, 'after qty'));
UPDATE item SET price = 20, qty = 0 WHERE id = 2;
SELECT what FROM log ORDER BY n;
DELETE FROM log;

-- OLD, its rowid, and a subquery in WHEN.
SELECT id, rowid AS place FROM item INTO TEMP places;
CREATE TRIGGER on_delete DELETE ON item REFERENCING OLD AS o FOR EACH ROW
  WHEN (NOT EXISTS (SELECT 1 FROM item WHERE rowid = o.rowid))
  (INSERT INTO log SELECT 0, 'gone: ' || id FROM places WHERE place = o.rowid);
DELETE FROM item;
SELECT what FROM log ORDER BY n;

-- A source does not see what the triggers add to it.
CREATE TRIGGER echo INSERT ON item FOR EACH ROW (INSERT INTO log VALUES (0, 'echo'));
INSERT INTO item SELECT 0, n, 0 FROM log;

-- COPY fires triggers, TRUNCATE does not.
DELETE FROM log;
COPY item (qty) FROM STDIN;
7
8
\.
TRUNCATE item;
SELECT what FROM log ORDER BY n;
