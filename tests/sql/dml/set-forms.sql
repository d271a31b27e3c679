CREATE TABLE t (n INT, c CHAR(6), v VARCHAR(6));
INSERT INTO t VALUES (1, 'abcdef', 'a'), (2, NULL, 'aébc');

-- The part is cut or filled to the range, which counts bytes.
UPDATE t SET c[2,3] = 'xyz', c[6] = n, v[4,5] = 'x';
SELECT n, c || '|' AS c, v || '|' AS v FROM t;
-- @error -306
UPDATE t SET c[6,7] = 'xx';
-- @error -306
UPDATE t SET n[1] = '1';

UPDATE t SET t.* = (3, 'three', NULL) WHERE n = 1;
-- @error -201
UPDATE t SET other.* = (3, 'three', NULL);
SELECT * FROM t WHERE n = 3;
