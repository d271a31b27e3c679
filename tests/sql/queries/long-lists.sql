-- A long list is searched by hashing, whatever stands beside it, and NULL stays unknown.
CREATE TABLE t (n INTEGER, m INTEGER);
INSERT INTO t VALUES (1, 0), (6, 77), (7, 0), (NULL, 77), (NULL, 0), (8, NULL);
SELECT n, m,
  n IN (1, 2, 3, 4, 5) OR m = 77 AS after_list,
  m = 77 OR n IN (1, 2, 3, 4, 5, NULL) AS with_null,
  n IN (1, 2, 3, 4, 5) OR m IN (73, 74, 75, 76, 77) AS two_lists,
  n NOT IN (1, 2, 3, 4, 5) AND m = 0 AS not_in,
  n NOT IN (1, 2, 3, 4, 5, NULL) AS not_in_null
FROM t;
