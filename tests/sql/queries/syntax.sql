SELECT 1 { braces } + /* stars */ 2 AS three -- dashes
FROM systables WHERE tabid = 1;
SELECT "it's" AS a, 'it''s' AS b, 'back\' AS c FROM sysmaster:sysdual;
SELECT 7 / 2 AS quotient, TRUNC(7 / 2) AS whole, MOD(7, 2) AS rest, '5' + 1 AS six;

-- Names fold to lower case, few are reserved, and the owner is not a namespace.
CREATE TABLE "informix".Group (Date CHAR(8), desc INT);
INSERT INTO group VALUES ('a*c', 1), ('Abc', 2), ('abd', 3), ('50%', 4);
SELECT informix.group.DATE, date[2,3] AS part FROM main:informix.group WHERE desc = 2;
SELECT desc FROM group WHERE ROWID = (SELECT MAX(g.ROWID) FROM group g);

-- Patterns heed case and ignore CHAR padding.
SELECT date, date MATCHES 'a?[a-c]' AS set, date MATCHES '[^a]*' AS negated,
  date MATCHES '*\**' AS star, date LIKE '%\%' AS percent, date LIKE 'a_d' AS one
FROM group ORDER BY desc;
-- @error -219
SELECT * FROM group WHERE desc MATCHES '1*';

SELECT desc * 2 AS twice FROM group WHERE desc < 3 INTO TEMP doubled WITH NO LOG;
SELECT * FROM doubled;

CREATE SEQUENCE counter;
SELECT counter.NEXTVAL AS a, counter.NEXTVAL AS b FROM doubled;

SET ENVIRONMENT DELIMIDENT ON;
SELECT "desc" AS "Mixed Case" FROM "group" WHERE "desc" = 1;
