-- Quotes, semicolons and line ends stay text in the SQL that packages build, and in generated code.
SET ENVIRONMENT DELIMIDENT ON;
CREATE TABLE bystander (n INT);
CREATE DISTINCT TYPE "k""; m" AS FLOAT;
CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), "x""'; --" FLOAT, "`${y}`*/
" FLOAT);
CREATE TABLE "v""'; drop table bystander; --" ("p""';
" VARCHAR(40) PRIMARY KEY, "t""'; --" TimeSeries(fix), speed "k""; m");
EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'v"''; drop table bystander; --',
  'calendar(ts_1min), origin(2025-01-01 00:00:00), irregular', 'scan_discreet');
INSERT INTO fixes VALUES ('''); throw 1; //', '2025-03-01 08:00:00', 0, 0, NULL),
  ('''); throw 1; //', '2025-03-01 08:01:00', 600, 0, NULL);
SELECT SUM("x""'; --" + "`${y}`*/
") AS total FROM fixes WHERE "p""';
" = '''); throw 1; //';
EXECUTE FUNCTION STS_SubtrackCreate('v"''; drop table bystander; --', 't"''; --', 'legs', 2,
  '{"SRID": 32632, "live": true, "transactionControl": -1}');
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, ST_GeomFromText('LINESTRING (300 -5, 300 5)', 32632)));
-- @error -937
SELECT ST_Distance(ST_Point(0, 0, 4326), ST_Point(1, 0, 4326), 'meter'' OR ''1'' = ''1');
DROP TABLE "v""'; drop table bystander; --";
SELECT COUNT(*) FROM bystander;
