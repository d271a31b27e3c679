CREATE TABLE port (id SERIAL PRIMARY KEY, land CHAR(2), code CHAR(3), UNIQUE (land, code));
INSERT INTO port VALUES (1, 'no', 'osl'), (2, 'se', 'got'), (70000, 'dk', 'cph');
CREATE TABLE ship (name VARCHAR(9), home SMALLINT REFERENCES port CONSTRAINT ship_home);
INSERT INTO ship VALUES ('ada', 1), ('bea', 2), ('nomad', NULL);
-- @error -691
INSERT INTO ship VALUES ('cy', 3);
-- @error -691
UPDATE ship SET home = home + 1;
-- @error -692
DELETE FROM port WHERE id = 1;
-- No SMALLINT can refer to this key.
DELETE FROM port WHERE id = 70000;

-- Columns may be listed in another order than the key's, and have other lengths.
CREATE TABLE berth (
  code VARCHAR(9), land VARCHAR(9),
  FOREIGN KEY (code, land) REFERENCES port (code, land) CONSTRAINT berth_port
);
INSERT INTO berth VALUES ('osl', 'no'), ('half', NULL);
-- @error -691
INSERT INTO berth VALUES ('oslo', 'no');
-- @error -692
UPDATE port SET code = 'krs' WHERE id = 1;

-- A fraction is not rounded to find a parent.
CREATE TABLE fee (port DECIMAL(20,1) REFERENCES port (id));
INSERT INTO fee VALUES (2);
-- @error -691
INSERT INTO fee VALUES (1.2);
-- @error -691
INSERT INTO fee VALUES (99999999999);

-- What cannot be referred to.
-- @error -297
CREATE TABLE bad (land CHAR(2) REFERENCES port (land));
-- @error -297
CREATE TABLE bad (name VARCHAR(9) REFERENCES ship);
-- @error -297
CREATE TABLE bad (day DATE REFERENCES port);
-- @error -297
CREATE TABLE bad (a INT, b INT, FOREIGN KEY (a, b) REFERENCES port);
-- @error -548
CREATE TEMP TABLE bad (a INT REFERENCES port);

-- A key that is added later checks the rows, and uses an index that is there.
CREATE TABLE visit (port INT);
CREATE INDEX visit_port ON visit (port);
INSERT INTO visit VALUES (1), (9);
-- @error -525
ALTER TABLE visit ADD CONSTRAINT (FOREIGN KEY (port) REFERENCES port CONSTRAINT visit_fk);
DELETE FROM visit WHERE port = 9;
ALTER TABLE visit ADD CONSTRAINT (FOREIGN KEY (port) REFERENCES port CONSTRAINT visit_fk);
SELECT constrname, idxname FROM sysconstraints WHERE constrtype = 'R' ORDER BY constrid;

-- Only the end of the statement counts: a child may come first, and all may move together.
CREATE TABLE crew (boss INT REFERENCES crew, id INT PRIMARY KEY);
INSERT INTO crew VALUES (2, 1), (3, 2), (3, 3);
UPDATE crew SET id = id + 1, boss = boss + 1;
-- @error -692
DELETE FROM crew WHERE id = 3;
SELECT * FROM crew ORDER BY id;
DELETE FROM crew;

-- Dropping a parent or its key takes the foreign keys along.
-- @error -692
TRUNCATE port;
-- @error -791
DROP TABLE port RESTRICT;
ALTER TABLE port DROP CONSTRAINT u100_2;
DROP TABLE port;
INSERT INTO ship VALUES ('cy', 3);
SELECT tabname, nindexes FROM systables WHERE tabid > 99 ORDER BY tabid;
