-- Run register.sql first.
-- @include register.sql

-- A thousand plots of 8 by 8 on a grid of 10, in 100 columns and 10 rows.
CREATE TABLE plots (id INTEGER, area box);
INSERT INTO plots
  WITH digits (n) AS (SELECT * FROM TABLE(LIST{0, 1, 2, 3, 4, 5, 6, 7, 8, 9})),
       grid (x, y) AS (SELECT a.n * 10 + b.n, c.n FROM digits a, digits b, digits c)
  SELECT y * 100 + x, box(x * 10, y * 10, x * 10 + 8, y * 10 + 8) FROM grid;

CREATE INDEX plots_area ON plots (area box_ops) USING rtree;

-- Which plots does this window touch?
EXPLAIN SELECT id, area FROM plots WHERE overlap(area, '205 25 215 35') ORDER BY id;
SELECT id, area FROM plots WHERE overlap(area, '205 25 215 35') ORDER BY id;

-- Which three are nearest to a point outside the grid? The index gives them in order.
EXPLAIN SELECT FIRST 3 id FROM plots ORDER BY distance(area, '503 -4 503 -4');
SELECT FIRST 3 id, ROUND(distance(area, '503 -4 503 -4'), 2) AS away
  FROM plots ORDER BY distance(area, '503 -4 503 -4');
