-- A constraint's index cannot be made a second time.
CREATE TABLE parent (id INT PRIMARY KEY);
-- @error -350
CREATE UNIQUE INDEX again ON parent (id);

-- An index that constraints use stays for them when it is dropped, unique only if they need that.
CREATE TABLE child (id INT, parent INT);
CREATE UNIQUE INDEX child_id ON child (id);
CREATE UNIQUE INDEX child_parent ON child (parent);
ALTER TABLE child ADD CONSTRAINT (PRIMARY KEY (id) CONSTRAINT pk, FOREIGN KEY (parent) REFERENCES parent CONSTRAINT fk);
INSERT INTO parent VALUES (1);
INSERT INTO child VALUES (1, 1);
DROP INDEX child_id;
DROP INDEX child_parent;
SELECT constrname, c.idxname, idxtype FROM sysconstraints c, sysindices i WHERE c.idxname = i.idxname AND c.tabid = 101 ORDER BY 1;
INSERT INTO child VALUES (2, 1);
-- @error -268
INSERT INTO child VALUES (2, 1);
ALTER TABLE child DROP CONSTRAINT (pk, fk);
SELECT COUNT(*) FROM sysindices WHERE tabid = 101;

-- TRUNCATE forgets what was measured of an index.
UPDATE STATISTICS;
SELECT nunique FROM sysindices WHERE tabid = 100;
TRUNCATE parent;
SELECT nunique FROM sysindices WHERE tabid = 100;
