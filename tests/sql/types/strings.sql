CREATE TABLE t (c CHAR(4), v VARCHAR(4), n NCHAR, l LVARCHAR, b BOOLEAN, words TEXT, bytes BYTE);
INSERT INTO t VALUES ('ab', 'ab ', 'x', '', 'T', 'some text ', '00ff'::BYTE);
SELECT c || '|' AS c, v || '|' AS v, c = v AS same, l IS NULL AS null, b, bytes FROM t WHERE b;
SELECT LENGTH(c) AS c, LENGTH(v) AS v, OCTET_LENGTH(v) AS octets, LENGTH(words) AS words FROM t;
-- Lengths are in bytes, and a value that is too long is cut.
SELECT 'añb'::CHAR(3) AS cut;
-- @error -9634
SELECT b::INT FROM t;

-- Unlike Informix's, TEXT can be compared and sorted. It still takes no pattern, and BYTE no order.
SELECT DISTINCT words FROM t WHERE words = 'some text' AND words IN (SELECT words FROM t) ORDER BY 1;
SELECT MAX(words), MIN(+words) FROM t;
-- @error -219
SELECT * FROM t WHERE words LIKE 's%';
-- @error -617
SELECT * FROM t ORDER BY bytes;
-- @error -617
UPDATE t SET bytes = 1;
