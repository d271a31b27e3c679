-- Constraints are judged after the actions, which can so supply a parent or move the children.
CREATE TABLE port (id INT PRIMARY KEY);
CREATE TABLE ship (name VARCHAR(10), port INT REFERENCES port ON DELETE CASCADE);
CREATE TABLE log (n SERIAL, what VARCHAR(30));
CREATE TRIGGER open_port INSERT ON ship REFERENCING NEW AS n FOR EACH ROW
  WHEN (n.port NOT IN (SELECT id FROM port)) (INSERT INTO port VALUES (n.port));
CREATE TRIGGER move_ships UPDATE OF id ON port REFERENCING OLD AS o NEW AS n FOR EACH ROW
  (UPDATE ship SET port = n.id WHERE port = o.id);
INSERT INTO ship VALUES ('Ada', 1), ('Bo', 1), ('Cy', 2);
UPDATE port SET id = id + 10;
SELECT * FROM ship;

-- A cascaded delete fires the child's triggers, BEFORE and AFTER once each.
CREATE TRIGGER sink DELETE ON ship REFERENCING OLD AS o
  BEFORE (INSERT INTO log VALUES (0, 'before ships'))
  FOR EACH ROW (INSERT INTO log VALUES (0, o.name))
  AFTER (INSERT INTO log VALUES (0, 'after ships'));
CREATE TRIGGER close_port DELETE ON port AFTER (INSERT INTO log VALUES (0, 'after ports'));
DELETE FROM port;
SELECT what FROM log ORDER BY n;

-- A cascade may not come back to the table that began it.
CREATE TRIGGER back INSERT ON port AFTER (INSERT INTO ship VALUES ('Di', NULL));
-- @error -747
INSERT INTO ship VALUES ('Ed', 3);

-- Tables t1 to t63, each of which hands its rows to the next: 61 triggers may run, not 62.
CREATE PROCEDURE chain();
  DEFINE i INT;
  CREATE TABLE t63 (n INT);
  FOR i = 62 TO 1
    EXECUTE IMMEDIATE 'CREATE TABLE t' || i || ' (n INT)';
    EXECUTE IMMEDIATE 'CREATE TRIGGER g' || i || ' INSERT ON t' || i ||
      ' REFERENCING NEW r FOR EACH ROW (INSERT INTO t' || (i + 1) || ' VALUES (r.n + 1))';
  END FOR
END PROCEDURE;
EXECUTE PROCEDURE chain();
INSERT INTO t2 VALUES (0);
-- @error -748
INSERT INTO t1 VALUES (0);
SELECT n FROM t63;
