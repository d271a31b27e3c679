-- One of each kind of object and value.
CREATE EXTENSION trigram;
CREATE OPAQUE TYPE rough (INTERNALLENGTH = 2, ALIGNMENT = 2);
CREATE FUNCTION rough(INT) RETURNS rough EXTERNAL NAME 'everything(fromNumber)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION exactly(r rough) RETURNS INT SPECIFIC rough_exactly WITH (NOT VARIANT, PERCALL_COST = 3)
  EXTERNAL NAME 'everything(toNumber)' LANGUAGE JAVASCRIPT DOCUMENT 'Both bytes';
CREATE FUNCTION rough_in(LVARCHAR) RETURNS rough EXTERNAL NAME 'everything(input)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION rough_out(rough) RETURNS LVARCHAR EXTERNAL NAME 'everything(output)' LANGUAGE JAVASCRIPT;
CREATE IMPLICIT CAST (LVARCHAR AS rough WITH rough_in);
CREATE CAST (rough AS LVARCHAR WITH rough_out);
CREATE PROCEDURE remember(LVARCHAR) EXTERNAL NAME 'everything(remember)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION recall() RETURNS LVARCHAR EXTERNAL NAME 'everything(recall)' LANGUAGE JAVASCRIPT;
EXECUTE PROCEDURE remember('kept');

CREATE DISTINCT TYPE knots AS DECIMAL(4,1);
DROP CAST (DECIMAL(4,1) AS knots);
CREATE IMPLICIT CAST (DECIMAL(4,1) AS knots);
CREATE ROW TYPE place (name VARCHAR(9) NOT NULL, since DATE);
CREATE ROW TYPE port (berths SET(INT NOT NULL)) UNDER place;
CREATE TABLE ports OF TYPE port;
INSERT INTO ports VALUES ('O''Hare|', '2001-02-03', SET{1,2});

CREATE TABLE "ops".kinds (
  n SERIAL PRIMARY KEY CONSTRAINT kinds_n, big BIGSERIAL(5), i8 INT8 DEFAULT -9223372036854775807,
  d DECIMAL(32,10), fd DECIMAL(32), m MONEY(8,3), f FLOAT, sf SMALLFLOAT,
  c CHAR(3), v VARCHAR(20,5) DEFAULT "it's", t TEXT, y BYTE, b BOOLEAN,
  day DATE CHECK (day <> '01/02/2003'), dt DATETIME YEAR TO FRACTION(5), hm DATETIME HOUR TO MINUTE,
  iv INTERVAL DAY(5) TO FRACTION(3), j JSON, bs BSON, bl BLOB, cl CLOB,
  l LIST(ROW(a FLOAT, p place) NOT NULL), k knots, r rough
) IN dbs1 EXTENT SIZE 8 LOCK MODE ROW;
INSERT INTO kinds (n) VALUES (0), (90);
DELETE FROM kinds WHERE n = 90;
INSERT INTO kinds (n, c, v, t, cl) VALUES (2, ' ', '', '', '');
COPY kinds FROM STDIN;
3	7	1	1234567890123456789012.0123456789	1.5e-100	-0.125	0.1	0.1	é	a\\|\r\n 	\\ 	00ff	f	0001-01-01	9999-12-31 23:59:59.99999	01:02	-3 04:05:06.789	{ "a" : 1 }	{n: {"$numberLong": "1"}, x: 1.0}	0a7c5c	x|\ny	LIST{ROW(1e300,ROW('a,b',NULL))}	12.5	1
\.
UPDATE kinds SET r = rough(258) WHERE n = 2;
CREATE INDEX by_rough ON kinds (exactly(r) DESC, c);
CREATE INDEX by_text ON kinds (v) USING trigram;
CREATE UNIQUE INDEX idle ON kinds (big) DISABLED;

CREATE TABLE log (n INT REFERENCES kinds ON DELETE CASCADE, what VARCHAR(9) NOT NULL CONSTRAINT said);
CREATE PROCEDURE note(n LIKE log.n) INSERT INTO log VALUES (n, "added"); END PROCEDURE;
CREATE TRIGGER noting INSERT ON kinds REFERENCING NEW AS fresh FOR EACH ROW (EXECUTE PROCEDURE note(fresh.n));
CREATE FUNCTION product(a INT, b INT) RETURNING INT; RETURN NVL(a, 1) * b; END FUNCTION;
CREATE AGGREGATE multiply WITH (ITER = product, COMBINE = product);

CREATE SEQUENCE tickets INCREMENT BY 5 START WITH 10;
CREATE SEQUENCE spent MAXVALUE 2;
SELECT tickets.NEXTVAL, spent.NEXTVAL FROM kinds WHERE n <= 2;

CREATE TABLE before (a INT, b INT);
INSERT INTO before VALUES (1, 2);
CREATE VIEW positive (x) AS SELECT a FROM before WHERE a > 0 WITH CHECK OPTION;
RENAME TABLE before TO after;
RENAME COLUMN after.a TO c;
CREATE TABLE before (z INT);
CREATE VIEW narrow AS SELECT * FROM before;
ALTER TABLE before ADD extra INT;
CREATE SYNONYM sorts FOR kinds;
CREATE EXTERNAL TABLE outside (a INT) USING (DATAFILES ('DISK:outside.csv'), CSV, NULL 'n/a');

INSERT INTO spatial_references (srid, description) VALUES (999, 'mine');
CREATE TABLE spots (g ST_Point);
INSERT INTO spots VALUES (ST_Point(0.1 + 1e-15, 1 / 3e0, 999));
CREATE INDEX by_spot ON spots (g ST_Geometry_ops) USING rtree;

INSERT INTO CalendarTable (c_name, c_calendar) VALUES ('weekdays', 'startdate(2024-01-01), pattern({5 on, 2 off}, day)');
CREATE ROW TYPE reading (tstamp DATETIME YEAR TO FRACTION(5), level FLOAT, remark VARCHAR(9));
EXECUTE PROCEDURE TSContainerCreate('box', 'dbs1', 'reading', 0, 0);
CREATE TABLE gauges (id INT PRIMARY KEY, levels TimeSeries(reading));
EXECUTE PROCEDURE TSCreateVirtualTab('levels', 'gauges',
  'calendar(weekdays), origin(2024-01-01), container(box), threshold(0), irregular', 'scan_discreet');
INSERT INTO levels VALUES (1, '2024-01-02 03:04:05.00006', 1 / 3e0, 'a,"b'')|'), (1, '2024-01-03 00:00:00', NULL, ' '),
  (1, '2024-01-04 00:00:00', 2, 'hidden');
UPDATE gauges SET levels = HideElem(levels, '2024-01-04 00:00:00');
INSERT INTO gauges VALUES (2, 'origin(2024-01-01), calendar(weekdays), regular, [(1, "x"), NULL, (2, "")]');

CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), lon FLOAT, lat FLOAT);
CREATE TABLE vans (plate CHAR(1) PRIMARY KEY, track TimeSeries(fix));
EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'vans', 'calendar(ts_1min), origin(2025-01-01), threshold(0), irregular');
INSERT INTO fixes VALUES ('X', '2025-03-01 08:00:00', 9, 9), ('A', '2025-03-01 08:00:00', 0, 0),
  ('A', '2025-03-01 08:01:00', 0.01, 0), ('B', '2025-03-01 08:00:00', 5, 5), ('B', '2025-03-01 08:01:00', 5.01, 5);
DELETE FROM vans WHERE plate = 'X';
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'pieces', 2);
EXECUTE FUNCTION STS_SubtrackBuild('pieces');
COMMIT WORK;

SET ENVIRONMENT DELIMIDENT ON;
CREATE TABLE "Odd {name}" ("Select" INT DEFAULT 1, "check" CHAR(1) CHECK ("check" <> '"'));
INSERT INTO "Odd {name}" ("check") VALUES ('x');

CREATE TABLE homes (n INT PRIMARY KEY);
CREATE TABLE strays (home INT);
INSERT INTO strays VALUES (77);
ALTER TABLE strays ADD CONSTRAINT (FOREIGN KEY (home) REFERENCES homes NOVALIDATE);
CREATE SYNONYM far_away FOR stores@ol_hq:customer;
