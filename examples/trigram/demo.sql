CREATE EXTENSION trigram;

-- A thousand made-up names, and some to look for.
CREATE TABLE ships (name VARCHAR(40));
INSERT INTO ships
  WITH digits (n) AS (SELECT * FROM TABLE(LIST{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}))
  SELECT trigram_sample(a.n * 10007 + b.n * 101 + c.n) FROM digits a, digits b, digits c;
INSERT INTO ships VALUES ('Northern Star'), ('Starling'), ('Morning Tide'), ('Tar Stack'), (NULL);

CREATE INDEX ships_name ON ships (name) USING trigram;

EXPLAIN SELECT name FROM ships WHERE contains_text(name, 'star');
-- Tar Stack has both trigrams, STA and TAR, so the index offers it and the server drops it.
SELECT name FROM ships WHERE contains_text(name, 'star');

EXPLAIN SELECT name FROM ships WHERE contains_text(name, 'ling') OR contains_text(name, 'tide');
SELECT name FROM ships WHERE contains_text(name, 'ling') OR contains_text(name, 'tide');

-- Two letters make no trigram, so the method's cost sends the planner to the table.
EXPLAIN SELECT name FROM ships WHERE contains_text(name, 'ck');
SELECT name FROM ships WHERE contains_text(name, 'ck');

-- The index follows changes, and is rolled back with them.
BEGIN WORK;
DELETE FROM ships WHERE contains_text(name, 'star');
SELECT COUNT(*) FROM ships WHERE contains_text(name, 'star');
ROLLBACK WORK;
SELECT COUNT(*) FROM ships WHERE contains_text(name, 'star');
