-- What Informix would refuse, but has one obvious meaning.
CREATE TABLE note (id INTEGER, body TEXT, raw BYTE);
INSERT INTO note VALUES (1, 'b', x'00ff'), (2, 'a', X''), (3, 'b', NULL), (4, NULL, x'303132');
SELECT body, COUNT(*) FROM note GROUP BY body ORDER BY body;
SELECT COUNT(DISTINCT body) FROM note;

SELECT id, raw FROM note WHERE raw IN (x'00FF', x'') ORDER BY id;
-- Beside any other type, the literal is the string that it spells.
SELECT x'303132' = '012', x'33' IN (SELECT id FROM note), x'303132' NOT IN (SELECT id FROM note);
-- @error -9634
SELECT x'123';
-- @error -617
SELECT raw FROM note GROUP BY raw;

UPDATE note SET id = 7, id = id + 10 WHERE body = 'a';
SELECT id FROM note WHERE body = 'a';

CREATE TABLE word (w TEXT UNIQUE);
INSERT INTO word VALUES ('b'), (RPAD('c', 20000, 'c')), (NULL);
-- @error -268
INSERT INTO word VALUES ('b');
EXPLAIN SELECT COUNT(*) FROM word WHERE w = 'b';
SELECT {+INDEX(word)} LENGTH(w) FROM word WHERE w > 'a' ORDER BY w;
-- @error -517
CREATE INDEX note_raw ON note (raw);
