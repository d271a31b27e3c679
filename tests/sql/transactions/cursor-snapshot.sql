-- A cursor gives the rows as they were when it opened, even if the routine's first write
-- has to wait for another transaction that changes them.
CREATE TABLE account (id INT PRIMARY KEY, balance INT, note CHAR(200));
CREATE TABLE report (id INT, balance INT);
INSERT INTO account (id, balance)
  WITH digits (n) AS (SELECT * FROM TABLE(LIST{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}))
  SELECT a.n * 100 + b.n * 10 + c.n, 10 FROM digits a, digits b, digits c;

CREATE PROCEDURE write_report();
  DEFINE i, b INT;
  FOREACH SELECT id, balance INTO i, b FROM account
    INSERT INTO report VALUES (i, b);
  END FOREACH
END PROCEDURE;

-- A transfer from the last account to the first is seen whole or not at all: the total is 10000.
BEGIN WORK;
UPDATE account SET balance = balance + 5 WHERE id = 0;
UPDATE account SET balance = balance - 5 WHERE id = 999;
-- @connection other
-- @blocks
EXECUTE PROCEDURE write_report();
-- @connection main
COMMIT WORK;
-- @await other
SELECT COUNT(*) AS accounts, SUM(balance) AS total FROM report;
DELETE FROM report;

-- The cursor's own function may write too, while the remaining rows are being read.
CREATE TABLE seen (id INT);
CREATE FUNCTION noted(i INT) RETURNING INT;
  IF i = 999 THEN INSERT INTO seen VALUES (i); END IF
  RETURN i;
END FUNCTION;
CREATE PROCEDURE write_noted_report();
  DEFINE i, b INT;
  FOREACH SELECT noted(id), balance INTO i, b FROM account
    INSERT INTO report VALUES (i, b);
  END FOREACH
END PROCEDURE;

BEGIN WORK;
DELETE FROM account;
-- @connection other
-- @blocks
EXECUTE PROCEDURE write_noted_report();
-- @connection main
COMMIT WORK;
-- @await other
SELECT COUNT(*) AS accounts, SUM(balance) AS total FROM report;
SELECT id FROM seen;
