-- Run register.sql first.
-- @include register.sql

CREATE TABLE laps (id INTEGER, lap lap);
INSERT INTO laps VALUES
  (1, '(1, 212.5, Ana, 1:31.250)'),
  (2, '(2, 208.1, Ana, 1:29.875)'),
  (3, '(1, 215, Zoë, 1:31.250)'),
  (4, NULL);
-- @error -937
INSERT INTO laps VALUES (5, '(1, fast, Ana, 1:30.000)');

-- Laps compare by their times.
CREATE INDEX laps_by_time ON laps (lap);
SELECT * FROM laps WHERE lap <= '(1, 0, anyone, 1:31.250)' ORDER BY lap, id;
SELECT COUNT(DISTINCT lap) FROM laps;

-- Through a file, in the form that export and import agree on.
UNLOAD TO 'laps.unl' SELECT * FROM laps;
CREATE TEMP TABLE fields (id INTEGER, field LVARCHAR);
LOAD FROM 'laps.unl' INSERT INTO fields;
SELECT * FROM fields;
CREATE TABLE copies (id INTEGER, lap lap);
LOAD FROM 'laps.unl' INSERT INTO copies;
SELECT * FROM copies;

-- Through a stream.
EXECUTE FUNCTION lap_echo(LIST{'(1, 212.5, Ana, 1:31.250)'::lap, '(1, 215, Zoë, 1:31.250)'::lap});

-- assign, update and destroy have kept count.
SELECT * FROM lap_counts ORDER BY driver;
UPDATE laps SET lap = '(2, 208.1, Zoë, 1:29.875)' WHERE id = 2;
DROP TABLE copies;
SELECT * FROM lap_counts ORDER BY driver;
