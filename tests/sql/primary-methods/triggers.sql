-- @include register.sql
CREATE TABLE t (n INT CHECK (n < 100), twice INT) USING shelf;
CREATE TABLE history (what VARCHAR(9), n INT) USING shelf;
CREATE FUNCTION doubled(n INT) RETURNS INT; RETURN 2 * n; END FUNCTION;
CREATE TRIGGER added INSERT ON t REFERENCING NEW AS new FOR EACH ROW
  (EXECUTE FUNCTION doubled(new.n) INTO twice, INSERT INTO history VALUES ('added', new.n));
CREATE TRIGGER changed UPDATE OF n ON t REFERENCING OLD AS old FOR EACH ROW
  (INSERT INTO history VALUES ('changed', old.n));
CREATE TRIGGER removed DELETE ON t REFERENCING OLD AS old FOR EACH ROW
  (INSERT INTO history VALUES ('removed', old.n));
INSERT INTO t (n) VALUES (1), (2);
MERGE INTO t USING (SELECT 2 AS k UNION SELECT 3) s ON n = k
  WHEN MATCHED THEN UPDATE SET n = 20
  WHEN NOT MATCHED THEN INSERT (n) VALUES (k);
-- @error -530
INSERT INTO t (n) VALUES (4), (100);

-- They work without am_getbyid too.
ALTER ACCESS_METHOD shelf DROP am_getbyid;
INSERT INTO t (n) VALUES (5);
UPDATE t SET n = n + 1 WHERE n > 3;
DELETE FROM t WHERE n < 3;
-- @error -530
INSERT INTO t (n) VALUES (100);
SELECT * FROM t;
SELECT * FROM history;

-- Without am_rowids, a trigger cannot change its row.
ALTER ACCESS_METHOD shelf DROP am_rowids;
-- @error -9862
INSERT INTO t (n) VALUES (7);
-- Nor can it be fired by a query.
-- @error -9862
CREATE TRIGGER seen SELECT ON t REFERENCING OLD AS old FOR EACH ROW
  (INSERT INTO history VALUES ('seen', old.n));
