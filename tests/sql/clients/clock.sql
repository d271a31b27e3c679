-- PostgreSQL's names for the date and the time.
-- @clock 2025-03-01 08:30:15
SELECT current_date AS d, current_date + 1 AS tomorrow, current_time AS t, localtime AS lt;
SELECT current_timestamp AS ts, localtimestamp AS lts, now() AS n;

CREATE TABLE visits (n INT, day DATE DEFAULT current_date);
INSERT INTO visits (n) VALUES (1);
-- @clock 2025-03-02 08:30:15
INSERT INTO visits (n) VALUES (2);
SELECT n, day, day = current_date AS is_today FROM visits;

-- On Informix these are ordinary names.
CREATE TABLE own (current_date INT, localtime INT);
INSERT INTO own VALUES (1, 2);
SELECT current_date, localtime FROM own;

-- An index key cannot read the clock by these names either.
CREATE FUNCTION age(since DATE) RETURNING INT WITH (NOT VARIANT);
  RETURN DATE(now()) - since;
END FUNCTION;
-- @error -9844
CREATE INDEX by_age ON visits (age(day));
