CREATE TABLE t (id SERIAL(101), big BIGSERIAL, note CHAR(1));
INSERT INTO t (note) VALUES ('a');
INSERT INTO t VALUES (200, 0, 'b');
INSERT INTO t VALUES (0, 0, 'c');
SELECT DBINFO('sqlca.sqlerrd1') AS serial, DBINFO('bigserial') AS big FROM sysmaster:sysdual;
-- A lower value leaves the counter alone, and need not be unique.
INSERT INTO t VALUES (101, -5, 'd');
SELECT * FROM t ORDER BY note;

-- Neither ROLLBACK, DELETE, TRUNCATE nor a restart gives a number back.
BEGIN WORK;
INSERT INTO t (note) VALUES ('e');
ROLLBACK WORK;
DELETE FROM t;
TRUNCATE TABLE t;
-- @restart
INSERT INTO t (note) VALUES ('f');
-- After the highest value comes 1.
INSERT INTO t VALUES (2147483647, 9223372036854775807, 'g');
INSERT INTO t (note) VALUES ('h');
SELECT * FROM t ORDER BY note;

-- @error -232
UPDATE t SET id = 5;
-- @error -391
INSERT INTO t VALUES (NULL, 0, 'i');
-- @error -362
ALTER TABLE t ADD (again SERIAL8);

-- MODIFY moves a counter only forwards.
CREATE TABLE u (id INT);
INSERT INTO u VALUES (40);
ALTER TABLE u MODIFY (id SERIAL);
INSERT INTO u VALUES (0);
ALTER TABLE u MODIFY (id SERIAL(1000));
INSERT INTO u VALUES (0);
DELETE FROM u WHERE id = 1000;
ALTER TABLE u MODIFY (id BIGSERIAL(5));
INSERT INTO u VALUES (0);
ALTER TABLE u MODIFY (id INT);
INSERT INTO u VALUES (0);
SELECT * FROM u ORDER BY id;
