CREATE EXTENSION bloom;

-- A thousand made-up log entries, and three real-looking ones.
CREATE TABLE log (id INTEGER, weather LVARCHAR, remarks LVARCHAR);
INSERT INTO log
  WITH digits (n) AS (SELECT * FROM TABLE(LIST{0, 1, 2, 3, 4, 5, 6, 7, 8, 9})),
       numbers (n) AS (SELECT a.n * 100 + b.n * 10 + c.n FROM digits a, digits b, digits c)
  SELECT n, bloom_sample(n), bloom_sample(n * 7919) FROM numbers;
INSERT INTO log VALUES
  (1001, 'Dense fog, no wind', 'Whale sighted to port'),
  (1002, 'Clear', 'A second whale, also to port'),
  (1003, NULL, 'Port engine stopped');

CREATE INDEX log_words ON log (weather, remarks) USING bloom (bits = 128);

EXPLAIN SELECT * FROM log WHERE has_words(remarks, 'port whale');
SELECT * FROM log WHERE has_words(remarks, 'port whale');

-- Any of the columns can be searched, alone or together.
EXPLAIN SELECT * FROM log WHERE has_words(weather, 'fog') AND has_words(remarks, 'port');
SELECT * FROM log WHERE has_words(weather, 'fog') AND has_words(remarks, 'port');

EXPLAIN SELECT id FROM log WHERE weather = 'Clear';
SELECT id FROM log WHERE weather = 'Clear';

-- The index follows changes.
UPDATE log SET remarks = 'It was a rock' WHERE has_words(remarks, 'second whale');
SELECT id FROM log WHERE has_words(remarks, 'whale');
SELECT id FROM log WHERE has_words(remarks, 'rock');

-- @error -9862
CREATE INDEX log_odd ON log (remarks) USING bloom (bits = 100);
