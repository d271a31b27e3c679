-- An opaque key is ordered by its compare function, not by its bytes.
-- @include register.sql
CREATE TABLE releases (v version PRIMARY KEY CONSTRAINT releases_key, name VARCHAR(10));
INSERT INTO releases VALUES ('1.10', 'ten'), ('1.9', 'nine'), ('1.2', 'two'), ('2.0', 'next');
EXPLAIN SELECT name FROM releases WHERE v = '1.09';
SELECT name FROM releases WHERE v = '1.09';
EXPLAIN SELECT v FROM releases WHERE v > '1.2' ORDER BY v DESC;
SELECT v FROM releases WHERE v > '1.2' ORDER BY v DESC;

-- Other bytes, but the same key.
-- @error -268
INSERT INTO releases VALUES ('1.02', 'again');
-- @error -268
UPDATE releases SET v = '2.00' WHERE name = 'two';

-- A compare function that throws leaves the index as it was.
-- @error -9791
INSERT INTO releases VALUES ('3.0', 'good'), ('soon', 'bad');
SELECT {+INDEX(releases)} v FROM releases ORDER BY v;

-- Another connection sees only what is committed, and then sees it at once.
BEGIN WORK;
DELETE FROM releases WHERE v < '1.10';
-- @connection other
SELECT {+INDEX(releases)} COUNT(*) FROM releases;
-- @connection main
COMMIT WORK;
-- @connection other
SELECT {+INDEX(releases)} COUNT(*) FROM releases;
-- @restart
SELECT {+INDEX(releases)} v FROM releases ORDER BY v;

CREATE OPAQUE TYPE unordered (INTERNALLENGTH = 4);
CREATE TABLE things (u unordered);
-- @error -9832
CREATE INDEX things_u ON things (u);
CREATE FUNCTION compare(a unordered, b unordered) RETURNING INTEGER WITH (NOT VARIANT);
  RETURN 0;
END FUNCTION;
-- @error -9849
CREATE INDEX things_u ON things (u);
