-- Each kind of constraint, its error code, and its generated name.
CREATE TABLE t (
  id INT PRIMARY KEY,
  code CHAR(3) UNIQUE CONSTRAINT one_code,
  qty INT DEFAULT 1 NOT NULL CHECK (qty > 0),
  note VARCHAR(9) NOT NULL
);
INSERT INTO t VALUES (1, 'a', 5, 'x'), (2, NULL, 5, 'y');
-- @error -268
INSERT INTO t VALUES (1, 'b', 5, 'x');
-- Trailing blanks do not make a key different, and NULL is a key like any other.
-- @error -268
INSERT INTO t VALUES (3, 'a  ', 5, 'x');
-- @error -268
INSERT INTO t VALUES (3, NULL, 5, 'x');
-- @error -703
INSERT INTO t VALUES (NULL, 'c', 5, 'x');
-- @error -391
UPDATE t SET qty = NULL;
-- @error -292
INSERT INTO t (id, code) VALUES (3, 'c');
-- @error -530
UPDATE t SET qty = qty - 5;

-- Keys may collide on the way, but not at the end.
UPDATE t SET id = id + 1;
UPDATE t SET id = 5 - id;
-- @error -268
UPDATE t SET id = 7;
SELECT * FROM t ORDER BY id;

CREATE UNIQUE INDEX by_note ON t (note);
-- @error -239
UPDATE t SET note = 'x';

-- Constraints that are added later are checked against the rows.
-- @error -371
ALTER TABLE t ADD CONSTRAINT UNIQUE (qty);
-- @error -530
ALTER TABLE t ADD CONSTRAINT CHECK (qty > 5);
-- @error -704
ALTER TABLE t ADD CONSTRAINT PRIMARY KEY (qty, id);
-- @error -625
ALTER TABLE t ADD CONSTRAINT CHECK (qty < 9) CONSTRAINT one_code;
-- @error -577
ALTER TABLE t ADD CONSTRAINT UNIQUE (id);
-- @error -623
ALTER TABLE t DROP CONSTRAINT nothing;
-- @error -677
ALTER TABLE t ADD CONSTRAINT CHECK (qty IN (SELECT id FROM t));
ALTER TABLE t DROP CONSTRAINT u100_1;
-- @error -703
ALTER TABLE t ADD CONSTRAINT PRIMARY KEY (code, id);

-- A key takes over a unique index, as in dumps, and leaves it when it goes.
ALTER TABLE t ADD CONSTRAINT PRIMARY KEY (note) CONSTRAINT "informix".pk;
SELECT constrname, constrtype, idxname FROM sysconstraints ORDER BY constrid;
ALTER TABLE t DROP CONSTRAINT (pk, one_code);
SELECT idxname FROM sysindices WHERE tabid = 100;
