CREATE TABLE stock (id SERIAL, item VARCHAR(10) UNIQUE, qty INT DEFAULT 0 CHECK (qty >= 0));
CREATE TABLE delivery (item VARCHAR(10), qty INT);
INSERT INTO stock (item, qty) VALUES ('rope', 1), ('tar', 2);
INSERT INTO delivery VALUES ('rope', 10), ('nails', 5);

MERGE INTO stock s USING delivery d ON s.item = d.item
  WHEN MATCHED THEN UPDATE SET s.qty = s.qty + d.qty
  WHEN NOT MATCHED THEN INSERT (item, qty) VALUES (item, qty);
SELECT * FROM stock;

-- Either branch alone; a subquery or a view as the source.
MERGE INTO stock USING (SELECT 'oars' AS item UNION SELECT 'tar') AS d ON stock.item = d.item
  WHEN NOT MATCHED THEN INSERT (item) VALUES (d.item);
CREATE VIEW small AS SELECT item FROM delivery WHERE qty < 10;
MERGE INTO stock USING small ON stock.item = small.item WHEN MATCHED THEN DELETE;
SELECT * FROM stock;

-- Hitting a row twice, or breaking a constraint, changes nothing.
INSERT INTO delivery VALUES ('rope', -50);
-- @error -26095
MERGE INTO stock s USING delivery d ON s.item = d.item
  WHEN MATCHED THEN UPDATE SET qty = 0 WHEN NOT MATCHED THEN INSERT (item) VALUES (d.item);
-- @error -26095
MERGE INTO stock s USING delivery d ON s.item = d.item WHEN MATCHED THEN DELETE;
-- @error -530
MERGE INTO stock s USING delivery d ON s.item = d.item AND d.qty < 0
  WHEN MATCHED THEN UPDATE SET qty = d.qty;
-- @error -999
MERGE INTO stock s USING delivery d ON s.item = d.item WHEN MATCHED AND d.qty > 0 THEN DELETE;
-- @error -217
MERGE INTO stock s USING delivery d ON s.item = d.item WHEN NOT MATCHED THEN INSERT (qty) VALUES (s.qty);
SELECT * FROM stock;

-- The source, and subqueries, see the target as it was: 2 and 4 get 13, and 5 is new.
CREATE TABLE t (k INT, v INT);
INSERT INTO t VALUES (1, 1), (2, 4), (4, 8);
MERGE INTO t USING t AS s ON t.k = s.k + 1 OR t.k = s.k * 2 AND s.k = 2
  WHEN MATCHED THEN UPDATE SET v = (SELECT SUM(v) FROM t)
  WHEN NOT MATCHED THEN INSERT VALUES (s.k + 1, s.v);
SELECT * FROM t;

-- It fires the triggers of both branches, and sees a routine's variables.
CREATE TABLE log (n SERIAL, what VARCHAR(20));
CREATE TRIGGER ti INSERT ON t REFERENCING NEW n BEFORE (INSERT INTO log VALUES (0, 'before insert'))
  FOR EACH ROW (INSERT INTO log VALUES (0, 'insert ' || n.k));
CREATE TRIGGER tu UPDATE OF v ON t REFERENCING NEW n FOR EACH ROW (INSERT INTO log VALUES (0, 'update ' || n.k));
CREATE PROCEDURE put(key INT, val INT);
  MERGE INTO t USING sysmaster:sysdual ON k = key
    WHEN MATCHED THEN UPDATE SET v = val WHEN NOT MATCHED THEN INSERT VALUES (key, val);
END PROCEDURE;
EXECUTE PROCEDURE put(7, 1);
EXECUTE PROCEDURE put(7, 2);
SELECT what FROM log ORDER BY n;

-- Into a view, a row that the view hides does not match.
CREATE VIEW high AS SELECT k, v FROM t WHERE v > 5 WITH CHECK OPTION;
MERGE INTO high USING (SELECT 1 AS k UNION SELECT 2) s ON high.k = s.k
  WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT VALUES (s.k, 6);
SELECT * FROM t ORDER BY k, v;
-- @error -385
MERGE INTO high USING (SELECT 4 AS k) s ON high.k = s.k WHEN MATCHED THEN UPDATE SET v = 0;
