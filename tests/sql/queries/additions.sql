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
