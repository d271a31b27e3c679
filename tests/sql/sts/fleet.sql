-- Three vans on a grid of meters (UTM zone 32N), so that every answer can be worked out by hand.
-- A drives east along y = 0 at 10 m/s, stands at x = 1200 for six minutes, and drives back.
-- B drives north along x = 600, falls silent twice, and has one lone reading. C has one reading.
CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), x FLOAT, y FLOAT);
CREATE TABLE vans (plate VARCHAR(8) PRIMARY KEY, track TimeSeries(fix));
EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'vans', 'calendar(ts_1min), origin(2025-01-01 00:00:00), irregular', 'scan_discreet');
INSERT INTO fixes VALUES
  ('A', '2025-03-01 08:00:00', 0, 0), ('A', '2025-03-01 08:01:00', 600, 0), ('A', '2025-03-01 08:02:00', 1200, 0),
  ('A', '2025-03-01 08:05:00', 1200.5, 0), ('A', '2025-03-01 08:08:00', 1200, 0),
  ('A', '2025-03-01 08:09:00', 600, 0), ('A', '2025-03-01 08:10:00', 0, 0),
  ('B', '2025-03-01 08:00:00', 600, -500), ('B', '2025-03-01 08:02:00', 600, 700),
  ('B', '2025-03-01 08:20:00', 600, 700),
  ('B', '2025-03-01 08:40:00', 600, 3000), ('B', '2025-03-01 08:41:00', 600, 3600),
  ('C', '2025-03-01 08:05:00', 5000, 0);
