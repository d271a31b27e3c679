CREATE TABLE docs (id INT PRIMARY KEY, picture BLOB DEFAULT NULL, words CLOB)
  PUT picture IN (pictures, spare) (EXTENT SIZE 32, LOG), words IN (texts);
CREATE VIEW objects AS SELECT size, refcnt, sbspace FROM syslargeobjects;
SELECT colname, coltype, collength, extended_id FROM syscolumns
  WHERE tabid = (SELECT tabid FROM systables WHERE tabname = 'docs') AND colno > 1;

INSERT INTO docs VALUES (1, '00ff10'::BLOB, 'Ålesund  '), (2, NULL, '');
SELECT id, picture, words, LENGTH(picture) AS p, LENGTH(words) AS w, CHAR_LENGTH(words) AS c FROM docs;
SELECT picture::BYTE AS b, words::LVARCHAR || '!' AS s, words::BLOB AS w, NVL(words, 'none') AS n FROM docs WHERE id = 1;
-- @error -9810
SELECT picture::CLOB FROM docs;
-- @error -9634
INSERT INTO docs (id, picture) VALUES (3, 'not hex');

-- Handles can be told equal. Nothing else compares, sorts or indexes them.
INSERT INTO docs SELECT 3, picture, LOCOPY(words) FROM docs WHERE id = 1;
SELECT a.picture = b.picture AS shared, a.words = b.words AS copied FROM docs a, docs b WHERE a.id = 1 AND b.id = 3;
-- @error -9634
SELECT id FROM docs WHERE words = 'Ålesund';
-- @error -9634
SELECT id FROM docs WHERE words IN ('a', 'b');
-- @error -617
SELECT id FROM docs WHERE words < words;
-- @error -617
SELECT id FROM docs ORDER BY words;
-- @error -617
SELECT DISTINCT picture FROM docs;
-- @error -517
CREATE INDEX docs_words ON docs (words);
SELECT * FROM objects ORDER BY 1, 2;

-- An object goes with its last reference. Each row that is set to a text gets an object of its own.
DELETE FROM docs WHERE id = 1;
UPDATE docs SET words = 'same', picture = picture;
SELECT * FROM objects ORDER BY 1, 2;
BEGIN WORK;
DELETE FROM docs;
ROLLBACK WORK;
-- @error -268
INSERT INTO docs VALUES (4, NULL, 'first'), (4, NULL, 'second');
ALTER TABLE docs DROP picture;
ALTER TABLE docs ADD (note CHAR(2) BEFORE words);
SELECT * FROM objects ORDER BY 1, 2;

-- Files
SELECT LOTOFILE(words, 'words.txt!', 'server') AS name FROM docs WHERE id = 2;
-- @error -806
SELECT LOTOFILE(words, 'words.txt!', 'server') FROM docs WHERE id = 2;
SELECT LOTOFILE(words, 'w.??', 'client') MATCHES 'w.[0-9a-f][0-9a-f]' AS marks,
       LENGTH(LOTOFILE(words, 'w', 'server')) AS suffixed FROM docs WHERE id = 2;
INSERT INTO docs (id, words) VALUES (5, FILETOCLOB('words.txt', 'client', 'docs', 'words'));
SELECT * FROM objects WHERE sbspace IS NOT NULL;
SELECT words FROM docs WHERE id = 5;
-- @error -805
SELECT FILETOBLOB('missing', 'server');
-- @error -25700
SELECT FILETOBLOB('words.txt', 'elsewhere');
-- @error -217
SELECT FILETOBLOB('words.txt', 'server', 'docs', 'missing');
TRUNCATE docs;

-- Inside other types, and in SPL
CREATE DISTINCT TYPE letter AS CLOB;
CREATE TABLE nested (l letter, r ROW(n INT, c CLOB), s LIST(CLOB NOT NULL));
CREATE FUNCTION twice(c CLOB) RETURNING CLOB; RETURN c::LVARCHAR || c::LVARCHAR; END FUNCTION;
INSERT INTO nested VALUES ('a'::CLOB::letter, ROW(1, twice('b')), LIST{'ccc', 'dddd'});
INSERT INTO nested SELECT * FROM nested;

-- A temporary table keeps an object for as long as its session lasts.
SELECT r.c AS c FROM nested INTO TEMP kept;
-- @connection other
SELECT * FROM nested;
SELECT * FROM objects ORDER BY 1, 2;
DROP TABLE nested;
SELECT * FROM objects;
-- @connection main
SELECT * FROM kept;
CLOSE DATABASE;
-- @connection other
SELECT * FROM objects;
