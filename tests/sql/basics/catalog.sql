-- The system tables are read with ordinary queries, and follow the transaction.
-- @include ../../../examples/geohash/register.sql
CREATE TABLE ports (id SERIAL, name VARCHAR(20, 5) NOT NULL, dues DECIMAL(10, 2), position geopoint);
CREATE UNIQUE INDEX ports_name ON ports (name DESC, id);
CREATE INDEX ports_position ON ports (position) USING geohash (bits = 32, note = 'x');
INSERT INTO ports (name) VALUES ('Leith');

SELECT tabname, tabid, tabtype, ncols, nindexes, nrows FROM systables WHERE tabid >= 100;
SELECT colname, colno, coltype, collength, extended_id FROM syscolumns WHERE tabid = 100 ORDER BY colno;
SELECT idxname, idxtype, indexkeys, am_name, amparam
  FROM sysindices JOIN sysams ON amid = am_id ORDER BY idxname;
SELECT name, extended_id, mode, type, length, align FROM sysxtdtypes WHERE extended_id >= 2048;
SELECT argument_xid, result_xid, routine_name, class FROM syscasts ORDER BY routine_name;
SELECT opclassname, ops FROM sysopclasses, sysams WHERE opclassid = am_defopclass AND am_name = 'geohash';
SELECT am_readwrite, am_unique, procname, paramtypes, externalname
  FROM sysams, sysprocedures WHERE am_name = 'geohash' AND procid = am_getnext;

BEGIN WORK;
DROP TABLE ports;
CREATE TABLE docks (id INTEGER);
SELECT tabname FROM systables WHERE tabid >= 100;
-- @connection other
SELECT tabname FROM systables WHERE tabid >= 100;
-- @connection main
ROLLBACK WORK;
SELECT tabname FROM systables WHERE tabid >= 100;
SELECT name FROM ports;
