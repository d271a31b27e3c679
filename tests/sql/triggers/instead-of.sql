CREATE TABLE dept (id INT, name VARCHAR(10));
CREATE TABLE emp (name VARCHAR(10), dept INT);
INSERT INTO dept VALUES (1, 'deck'), (2, 'galley');
CREATE VIEW staff (who, place) AS SELECT e.name, d.name FROM emp e, dept d WHERE e.dept = d.id;
-- @error -511
INSERT INTO staff VALUES ('Ada', 'deck');

CREATE TRIGGER hire INSTEAD OF INSERT ON staff REFERENCING NEW AS n FOR EACH ROW
  (INSERT INTO emp SELECT n.who, id FROM dept WHERE name = NVL(n.place, 'deck'));
CREATE TRIGGER move INSTEAD OF UPDATE ON staff REFERENCING OLD AS o NEW AS n FOR EACH ROW
  (UPDATE emp SET name = n.who, dept = (SELECT id FROM dept WHERE name = n.place) WHERE name = o.who);
CREATE TRIGGER dismiss INSTEAD OF DELETE ON staff REFERENCING OLD AS o FOR EACH ROW
  (DELETE FROM emp WHERE name = o.who);
INSERT INTO staff VALUES ('Ada', 'deck'), ('Bo', 'galley');
INSERT INTO staff (who) VALUES ('Cy');
UPDATE staff SET place = 'galley' WHERE who = 'Ada';
DELETE FROM staff WHERE place = 'deck';
SELECT * FROM emp;

-- A view on the view reaches the same triggers.
CREATE VIEW cooks (cook) AS SELECT who FROM staff WHERE place = 'galley';
UPDATE cooks SET cook = UPPER(cook) WHERE cook = 'Bo';
SELECT * FROM emp;

-- @error -999
MERGE INTO staff USING dept d ON place = d.name WHEN MATCHED THEN DELETE;
SET TRIGGERS FOR staff DISABLED;
-- @error -511
DELETE FROM staff;
-- @error -394
CREATE TRIGGER bad INSERT ON staff FOR EACH ROW (DELETE FROM emp);
-- @error -394
CREATE TRIGGER bad INSTEAD OF INSERT ON emp FOR EACH ROW (DELETE FROM dept);
-- @error -394
CREATE TRIGGER bad INSTEAD OF INSERT ON staff AFTER (DELETE FROM dept);

SELECT trigname, event FROM systriggers;
DROP TABLE dept;
SELECT COUNT(*) FROM systriggers;
